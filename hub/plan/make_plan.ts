import { refuse } from "../config/place.ts";
import { MAX_EXIT_CODE, MAX_SLEEP_MS } from "../config/schemas.ts";
import { findProject } from "./find_path.ts";
import type { Command, Value } from "./parse_args.ts";
import type { Plan } from "./plan.ts";
import { planPackage } from "./plan_package.ts";
import { planTarget } from "./plan_target.ts";

const DEFAULT_SESSION = "default";

/** What earlier commands have set for later ones. A scope gets a copy. */
interface Settings {
  session: string;
  cleans: boolean;
  deleteCache: boolean;
  targets: string[];
}

type FlagCommand = Exclude<Command, { flag: "scope" }>;

/** Checks a whole script. It reads files, and changes none. */
export function makePlan(script: readonly Command[]): Plan {
  const isSet = (flag: FlagCommand["flag"]) =>
    flatten(script).filter((command) => command.flag === flag).map(({ values }) =>
      readSwitch(values[0])
    ).includes(true);
  // These hold for the whole run, wherever they stand: no config can undo a -dry-run.
  const plan: Plan = {
    steps: [],
    dryRun: isSet("dry-run"),
    once: isSet("once"),
    verbose: isSet("verbose"),
    printArgs: isSet("print-args"),
  };
  addCommands(plan, script, {
    session: DEFAULT_SESSION,
    cleans: false,
    deleteCache: false,
    targets: [],
  });
  return plan;
}

function flatten(script: readonly Command[]): FlagCommand[] {
  return script.flatMap((command) =>
    command.flag === "scope" ? flatten(command.commands) : command
  );
}

function addCommands(plan: Plan, script: readonly Command[], settings: Settings): void {
  for (const [index, command] of script.entries()) {
    if (command.flag === "scope") addCommands(plan, command.commands, { ...settings });
    else addCommand(plan, command, settings, script[index - 1]?.flag === command.flag);
  }
}

function addCommand(
  plan: Plan,
  { flag, values, place }: FlagCommand,
  settings: Settings,
  isRepeat: boolean,
): void {
  const { steps } = plan;
  const { session, cleans, deleteCache } = settings;
  const [value] = values;
  const projects = () => values.map(({ text, place }) => findProject(text, place));
  switch (flag) {
    case "session":
      settings.session = value?.text ?? DEFAULT_SESSION;
      break;
    case "delete-cache":
      settings.deleteCache = readSwitch(value);
      break;
    case "clean": {
      const cleansAll = value?.text.toLowerCase() === "all";
      if (cleansAll) steps.push({ kind: "cleanAll" });
      settings.cleans = cleansAll || readSwitch(value);
      break;
    }
    case "package":
      for (const value of values) addPackage(plan, value, settings);
      break;
    case "target":
      settings.targets = [...isRepeat ? settings.targets : [], ...projects()];
      for (const folder of cleans ? projects() : []) {
        steps.push({ kind: "cleanTarget", folder, deleteCache });
      }
      break;
    case "use":
      if (cleans) break;
      if (settings.targets.length === 0) {
        refuse(place, "there is no target to link into. Give one before -use");
      }
      for (const target of settings.targets.map(planTarget)) {
        for (const value of values) {
          steps.push({ kind: "use", wanted: readWanted(value), target, session, deleteCache });
        }
      }
      break;
    case "init-metro":
    case "get-metro-modules": {
      const folders = value
        ? projects()
        : settings.targets.length > 0
        ? settings.targets
        : [findProject(".", place)];
      for (const folder of folders) {
        steps.push({ kind: flag === "init-metro" ? "initMetro" : "getMetroModules", folder });
      }
      break;
    }
    case "sleep":
      steps.push({ kind: "sleep", ms: readNumber(value, MAX_SLEEP_MS) });
      break;
    case "exit":
      steps.push({ kind: "exit", code: value ? readNumber(value, MAX_EXIT_CODE) : 0 });
      break;
    case "status":
    case "help":
    case "version":
      steps.push({ kind: flag });
  }
}

function addPackage({ steps, once }: Plan, value: Value, { session, cleans }: Settings): void {
  if (cleans) {
    return void steps.push({ kind: "cleanPackage", folder: findProject(value.text, value.place) });
  }
  const { package: added, findWatch } = planPackage(value);
  const [twin] = steps.flatMap((step) =>
    step.kind === "serve" && step.session === session && step.package.name === added.name
      ? step.package
      : []
  );
  if (!twin) {
    return void steps.push({
      kind: "serve",
      package: added,
      session,
      watch: once ? undefined : findWatch(),
    });
  }
  if (twin.folder !== added.folder) {
    refuse(value.place, `"${added.name}" is both in ${twin.folder} and in ${added.folder}`);
  }
  twin.tags = [...new Set([...twin.tags, ...added.tags])];
}

function readSwitch(value: Value | undefined): boolean {
  const word = value?.text.toLowerCase() ?? "true";
  if (word !== "true" && word !== "false") {
    refuse(value!.place, `expected true or false, not "${value!.text}"`);
  }
  return word === "true";
}

function readNumber({ text, place }: Value, maximum: number): number {
  if (/^\d+$/.test(text) && Number(text) <= maximum) return Number(text);
  refuse(place, `expected a whole number from 0 to ${maximum}, not "${text}"`);
}

function readWanted({ text, place }: Value): string {
  if (/^$|^[./]|\\|\/\.\.?(\/|$)/.test(text)) {
    refuse(place, `expected a package's name or tag, not the path "${text}"`);
  }
  return text;
}
