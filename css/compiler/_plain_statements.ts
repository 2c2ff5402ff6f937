// Most statements are plain: no strings, comments or escapes, single spaces and flat parentheses.
// One pattern reads each of those as `readStatement` would, with no tokens.

/** A plain declaration, up to its terminator. */
export const PLAIN_DECLARATION: RegExp =
  /(?!false|undefined|null)[\w-]+: ?(?:[\w#%.,!-]|\([\w#%.,! -]*\))(?:[\w#%.,!-]|\([\w#%.,! -]*\)| (?=[\w#.!-]))*(?=[;}]|$)/y;

/** A plain selector list or at-rule prelude, up to its brace. Only a comma may end a line. */
export const PLAIN_HEADER: RegExp =
  /(?:[&.#@:>+~*]|\w+(?= ?\{))(?:[\w&.#:>+~*,-]|\((?:[\w:.-]| (?! ))*\)|,\n *(?=[\w&.#:])| (?=[\w&.#:>+~*(]))*(?= ?\{)/y;
