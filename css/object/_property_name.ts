/** `WebkitLineClamp` and `msFlex` as CSS spells them. Custom properties keep their case. */
export function toPropertyName(key: string): string {
  if (key.startsWith("--") || !/[^a-z-]/.test(key)) return key;
  return key.replace(/[A-Z]|^ms(?=[A-Z])/g, "-$&").toLowerCase();
}

/** The reverse of {@linkcode toPropertyName}. */
export function toPropertyKey(name: string): string {
  if (name.startsWith("--")) return name;
  return name.toLowerCase().replace(/^-ms-/, "ms-")
    .replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
