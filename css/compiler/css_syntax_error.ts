/** Thrown for CSS that cannot be compiled. The message quotes the text and gives a remedy. */
export class CssSyntaxError extends SyntaxError {
  /** Always `"CssSyntaxError"`. */
  override name = "CssSyntaxError";
  /** The line of the fault, counting from 1, after interpolation. */
  readonly line: number;
  /** The column of the fault, counting from 1. */
  readonly column: number;

  /** Describes a `problem` found at `offset` in `source`. */
  constructor(problem: string, source: string, offset: number) {
    const lines = source.slice(0, offset).split("\n");
    const column = lines[lines.length - 1].length + 1;
    const excerpt = JSON.stringify(source.slice(offset, offset + 30));
    super(`Cannot compile CSS at line ${lines.length}, column ${column} (${excerpt}): ${problem}`);
    this.line = lines.length;
    this.column = column;
  }
}
