import type { PackageHubConfig } from "../config/package_hub_config.ts";
import type { Place } from "../config/_place.ts";
import type { Flag } from "./_flags.ts";
import { type Command, parseArgs } from "./_parse_args.ts";

/** The commands that a checked config stands for, in their fixed order. */
export function configToScript(config: PackageHubConfig, place: Place): Command[] {
  const command = (flag: Flag, key: keyof PackageHubConfig): Command[] => {
    const value = config[key];
    const at = place.within(key);
    if (value === undefined) return [];
    const values = Array.isArray(value)
      ? value.map((text, index) => ({ text: text as string, place: at.within(index) }))
      : [{ text: String(value), place: at }];
    return values.length > 0 ? [{ flag, values, place: at }] : [];
  };
  const script = (key: "preArgs" | "args") =>
    parseArgs(config[key] ?? [], (index) => place.within(key).within(index));
  const scopes = (config.scopes ?? []).map((scope, index): Command => ({
    flag: "scope",
    commands: configToScript(scope, place.within("scopes").within(index)),
  }));

  return [
    ...command("dry-run", "dryRun"),
    ...script("preArgs"),
    ...command("sleep", "sleep"),
    // `pkhub -clean` must still clean where the config that it reads says `"clean": false`.
    ...config.clean ? command("clean", "clean") : [],
    ...command("session", "session"),
    ...command("verbose", "verbose"),
    ...command("delete-cache", "deleteCache"),
    ...command("hub", "hubs"),
    ...packagesToScript(config, place),
    ...command("target", "targets"),
    ...command("target", "target"),
    ...command("use", "use"),
    ...scopes,
    ...script("args"),
    ...command("config", "include"),
    ...command("exit", "exit"),
    ...config.printArgs ? [{ flag: "print-args" as const, values: [], place }] : [],
  ];
}

/** All that is used of a config that serves as a hub. */
export function packagesToScript({ packages = [] }: PackageHubConfig, place: Place): Command[] {
  const at = place.within("packages");
  const values = packages.map((details, index) => ({
    text: details.path,
    place: at.within(index),
    details,
  }));
  return values.length > 0 ? [{ flag: "package", values, place: at }] : [];
}
