import { isBlock, toCssText } from "../object/to_css_text.ts";

/** The key of a style's method that gives its nested text, for composition. */
export const SOURCE: unique symbol = /* @__PURE__ */ Symbol();

/** What a tag returns, as far as composition cares. */
export interface Composable {
  readonly type: string;
  [SOURCE]?(): string;
}

/** Ends a part, also one that stops in a `//` comment or without a semicolon. */
const END = "\n;";

/** Whether a tag was called as a tag. */
export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value;
}

/** The nested CSS that a tag's arguments stand for. */
export function toSource(first: unknown, values: readonly unknown[]): string {
  if (!isTemplate(first)) return [first, ...values].flat(Infinity).map(toText).join(END);

  let source = literal(first, 0);
  values.forEach((value, index) => {
    const after = literal(first, index + 1);
    source += (isStyle(value) ? styleText(value, source, after) : toText(value)) + after;
  });
  return source;
}

/** A CSS escape such as `\2014` is no JavaScript escape, and leaves only the raw text. */
function literal(template: TemplateStringsArray, index: number): string {
  return template[index] ?? template.raw[index];
}

function isStyle(value: unknown): value is Required<Composable> {
  return !!(value as Composable | undefined)?.[SOURCE] && (value as Composable).type === "style";
}

function styleText(style: Composable, before: string, after: string): string {
  if (before.endsWith(".")) return `${style}`;
  return /^\s*[{,)]/.test(after) ? `.${style}` : toText(style);
}

function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value == null || typeof value === "boolean") return "";
  if (isStyle(value)) return value[SOURCE]() + END;
  if (Array.isArray(value)) return value.map(toText).join(" ");
  if (isBlock(value)) return toCssText(value);
  if (typeof value === "function" && !Object.hasOwn(value, "toString")) {
    throw new TypeError(`Cannot use function "${value.name}" in CSS: give its result`);
  }
  return `${value}`;
}
