/** Masks the password in an argument, also where a typo keeps it from parsing as a URL. */
export function hidePassword(argument: string): string {
  return argument
    .replace(/(password\s*=).*/is, "$1***")
    .replace(/^((?:[\w+.-]+:\/+)?[^:]*:).*@/s, "$1***@");
}
