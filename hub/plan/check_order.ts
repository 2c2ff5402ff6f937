import { refuse } from "../config/place.ts";
import type { Flag } from "./flags.ts";
import type { FlagCommand } from "./parse_args.ts";
import { isCleanAll, readSwitch } from "./read_values.ts";

/** The flags that act on later ones, and on which. */
const ACTS_ON: Partial<Record<Flag, Flag[]>> = {
  clean: ["config", "hub", "package", "target"],
  "delete-cache": ["config", "target", "use"],
  session: ["config", "hub", "package", "use"],
};

/**
 * Refuses an argument that comes after all that it could act on. Passing over it would make
 * `pkhub config.json -clean` link where it was asked to restore.
 */
export function checkOrder(commands: readonly FlagCommand[]): void {
  for (const [index, command] of commands.entries()) {
    const { flag, place } = command;
    const isActedOn = (other: FlagCommand) => ACTS_ON[flag]?.includes(other.flag);
    const isLate = commands.slice(0, index).some(isActedOn) &&
      !commands.slice(index).some(isActedOn);
    if (isLate && isTurnedOn(command)) {
      refuse(place, `-${flag} acts only on what follows it. Put it first`);
    }
  }
}

function isTurnedOn(command: FlagCommand): boolean {
  return command.flag === "session" || (!isCleanAll(command) && readSwitch(command));
}
