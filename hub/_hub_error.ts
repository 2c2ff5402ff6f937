/** A failure that the user can mend. It is shown as its message alone. */
export class HubError extends Error {
  override readonly name = "HubError";
}

const REMEDIES: Record<string, string> = {
  ENOSPC: "Free some disk space",
  EDQUOT: "Free some disk space",
  EACCES: "Fix the permissions",
  EPERM: "Fix the permissions, or close the program that holds the file",
  EBUSY: "Close the program that holds the file",
  EROFS: "Make the file system writable",
  EXDEV: "Keep the package on the same file system as node_modules",
};

/** An error in one line, with what to do where the system's error code tells. */
export function explain(error: unknown): string {
  if (error instanceof HubError) return error.message;
  const { message = String(error), code = "" } = error as NodeJS.ErrnoException;
  return REMEDIES[code] ? `${message}. ${REMEDIES[code]}` : message;
}
