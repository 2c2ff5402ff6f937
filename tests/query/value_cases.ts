// Values that need no table, each with the one result that every engine must give.
// Conditions are written as 1 and 0, which is how the suite reads true and false.
import { call, expr, val } from "./shorthand.ts";

const text = (func, ...args) => call(func, ...args.map(val));
const like = (subject, op, pattern) => expr(val(subject), op, val(pattern));
// A computed pattern, which SQLite has to translate as it runs.
const computed = (subject, pattern) => expr(val(subject), "like", text("concat", pattern));

export const VALUE_CASES = {
  "operators have SQL's precedence": [
    [expr(1, "+", 2, "*", 3), 7],
    [expr("(", 1, "+", 2, ")", "*", 3), 9],
    [expr(10, "-", 3, "-", 2), 5],
    [expr("-", 2, "*", "-", "-", 3), -6],
    [expr(1, "-", -1), 2],
    [expr(6, "&", 1, "+", 2), 2],
    [expr(true, "or", false, "and", false), 1],
    [expr("not", 1, "=", 2), 1],
    [expr(2, "between", 1, "and", 3, "and", 1, "<=", 1), 1],
    [expr(2, "not", "between", 1, "and", 3), 0],
    [expr(1, "!=", 2, "and", 1, "<>", 2), 1],
  ],
  "division is true division, and null by zero": [
    [expr(7, "/", 2), 3.5],
    [expr(1, "/", 3), 1 / 3],
    [expr(1, "/", 0), null],
    [expr(7, "%", 0), null],
    [expr(-7, "%", 3), -1],
    [expr(5.5, "%", 2), 1.5],
    [expr(0.1, "+", 0.2), 0.1 + 0.2],
  ],
  "bit operators work on signed 64-bit integers": [
    [expr(6, "^", 3), 5],
    [expr(-1, "^", 1), -2],
    [expr(2 ** 40, "|", 1), 2 ** 40 + 1],
    [expr(7.9, "&", 5), 5],
  ],
  "an integer beyond 2^53 is text, never rounded": [
    [expr(2 ** 53 - 1, "+", 0), 2 ** 53 - 1],
    [expr(2 ** 53 - 1, "+", 2), "9007199254740993"],
    [expr(3_000_000_001, "*", -3_000_000_001), "-9000000006000000001"],
    [expr(2 ** 53 - 1, "+", 2, "-", 3), 2 ** 53 - 2],
  ],
  "logic has three values": [
    [expr(null, "=", 1), null],
    [expr(null, "and", false), 0],
    [expr(null, "or", true), 1],
    [expr("not", null), null],
    [expr(1, "in", val([2, null])), null],
    [expr(1, "in", val([1, null])), 1],
    [expr(null, "in", val([])), 0],
    [expr(null, "not", "in", val([])), 1],
    [expr(1, "=", "any", val([1, 2])), 1],
  ],
  "round takes halves away from zero": [
    [text("round", 2.5), 3],
    [text("round", -2.5), -3],
    [text("round", 0.49999999999999994), 0],
    [text("round", 2.675, 2), 2.68],
    [text("round", 1.005, 2), 1.01],
    [text("round", 1250, -2), 1300],
    [text("round", null), null],
  ],
  "text functions": [
    [{ func: ["upper", "trim"], value: "  ab " }, "AB"],
    [text("lower", "AB"), "ab"],
    [text("ltrim", " \ta "), "\ta "],
    [text("rtrim", " a\n "), " a\n"],
    [text("len", "é😀x"), 3],
    [text("reverse", "aé😀"), "😀éa"],
    [text("reverse", ""), ""],
    [text("reverse", null), null],
    [text("concat", "a", null, 1), "a1"],
    [text("concat", null), ""],
    [text("replace", "a.b.", ".", "$&"), "a$&b$&"],
    [text("replace", "ab", "", "x"), "ab"],
    [text("replace", "ab", "", null), null],
    [text("strcmp", "a", "c"), -1],
    [text("strcmp", "a", "a"), 0],
    [text("strcmp", "c", "a"), 1],
    [text("strcmp", "c", null), null],
    [text("coalesce", null, "x"), "x"],
    [{ value: null, coalesce: [4, 5] }, 4],
  ],
  "like is case-sensitive, and \\ is its escape": [
    ["Abc", "a%", 0],
    ["Abc", "A_c", 1],
    ["a😀c", "a_c", 1],
    ["a\nc", "a%", 1],
    ["50%", "50\\%", 1],
    ["500", "50\\%", 0],
    ["a\\b", "a\\\\_", 1],
    ["ab", "\\a\\b", 1],
    ["a*?[1]", "a*?[1]", 1],
    ["abc", "a*", 0],
    ["a ", "a", 0],
  ].flatMap(([subject, pattern, result]) => [
    [like(subject, "like", pattern), result],
    [computed(subject, pattern), result],
  ]),
  "ilike ignores case, but not accents": [
    [like("ABC", "ilike", "a%c"), 1],
    [like("É", "ilike", "é"), 1],
    [like("é", "ilike", "e"), 0],
  ],
  "text stays text": ["'; drop table x; --", "\\'", "$1 ? $0", "/* */"].map((s) => [val(s), s]),
};
