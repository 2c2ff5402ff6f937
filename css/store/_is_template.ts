/** Whether a tag's first argument shows that it was called as a tag. */
export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value;
}
