/** Class names as text, a list, or the keys of an object whose values are truthy. */
export type ClassNameValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | object
  | readonly ClassNameValue[];

/** The class names in a value, each after a space. */
export function classNames(value: ClassNameValue): string {
  if (!value) return "";
  if (Array.isArray(value)) return value.map(classNames).join("");
  // A selector or a style stands for its class name.
  if (typeof value === "string" || Object.hasOwn(value as object, "toString")) return " " + value;
  const flags = value as Record<string, unknown>;
  return classNames(Object.keys(flags).filter((name) => flags[name]));
}
