import type { Command } from "./_parse_args.ts";

/** A script as arguments, a line for each flag, with scopes indented. */
export function describeScript(script: readonly Command[]): string[] {
  return script.flatMap((command) => {
    if (command.flag === "scope") {
      return describeScript(command.commands).map((line) => `  ${line}`);
    }
    const values = command.values.map(({ text }) =>
      /^[\w@./:-]+$/.test(text) ? text : JSON.stringify(text)
    );
    return [`-${command.flag}`, ...values].join(" ");
  });
}
