import { isBlock, toCssText } from "../object/to_css_text.ts";
import { type Defined, isDefined, markUsed } from "./_definition.ts";
import { isTemplate } from "./_is_template.ts";

/** Ends a part, also one that stops in a `//` comment or without a semicolon. */
const END = "\n;";

/** The nested CSS that a tag's arguments stand for. */
export function toSource(first: unknown, values: readonly unknown[]): string {
  if (!isTemplate(first)) {
    if (!values.length && !Array.isArray(first)) return toText(first);
    return [first, ...values].flat(Infinity).map(toText).join(END);
  }

  let source = literal(first, 0);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const after = literal(first, index + 1);
    source += (isStyle(value) ? styleText(value, source, after) : toText(value)) + after;
  }
  return source;
}

/** A CSS escape such as `\2014` is no JavaScript escape, and leaves only the raw text. */
function literal(template: TemplateStringsArray, index: number): string {
  return template[index] ?? template.raw[index];
}

function isStyle(value: unknown): value is Defined {
  return typeof value === "object" && isDefined(value) && value.type === "style";
}

function styleText(style: Defined, before: string, after: string): string {
  if (before.endsWith(".")) return `${style}`;
  return /^\s*[{,)]/.test(after) ? `.${style}` : toText(style);
}

function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return `${value}`;
  if (value == null || typeof value === "boolean") return "";
  if (isStyle(value)) return markUsed(value).source + END;
  if (Array.isArray(value)) return value.map(toText).join(" ");
  if (isBlock(value)) return toCssText(value);
  if (typeof value === "function" && !Object.hasOwn(value, "toString")) {
    throw new TypeError(`Cannot use function "${value.name}" in CSS: give its result`);
  }
  return `${value}`;
}
