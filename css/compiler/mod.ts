// The compiler behind stores, nested CSS and components. Only `CssSyntaxError` is public.
export { compileCss, type CompileOptions } from "./compile_css.ts";
export { CssSyntaxError } from "./css_syntax_error.ts";
export { isMixin } from "./is_mixin.ts";
export type { Declaration, FlatBlock, FlatNode, FlatRule, FlatStatement } from "./nodes.ts";
export { printCss } from "./print_css.ts";
export { protectValue } from "./protect_value.ts";
