import process from "node:process";

const COLORS = { good: 32, warning: 33, error: 31, quiet: 90 };

/** Where pkhub's lines go: to the caller's `log`, or to the terminal. */
export class Output {
  isVerbose = false;

  constructor(private readonly log?: (line: string) => void) {}

  line(text: string, color?: keyof typeof COLORS): void {
    const isProblem = color === "error" || color === "warning";
    const stream = isProblem ? process.stderr : process.stdout;
    const shown = color && stream.isTTY && !process.env.NO_COLOR
      ? `\x1b[${COLORS[color]}m${text}\x1b[0m`
      : text;
    try {
      if (this.log) this.log(text);
      else console[isProblem ? "error" : "log"](shown);
    } catch {
      // A closed terminal, or a log that throws, must not keep a target from being restored.
    }
  }

  detail(text: string): void {
    if (this.isVerbose) this.line(text, "quiet");
  }

  warn(text: string): void {
    this.line(`warning: ${text}`, "warning");
  }

  error(text: string): void {
    this.line(`error: ${text}`, "error");
  }
}
