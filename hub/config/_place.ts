import { HubError } from "../_hub_error.ts";

/** Where something was written: in a config, or among the arguments. */
export interface Place {
  /** The folder that its paths start from. */
  readonly folder: string;
  /** Such as `pkhub-config.json:4:15 (packages[0].path)`. */
  describe(): string;
  within(key: string | number): Place;
}

type Keys = readonly (string | number)[];

export function placeIn(folder: string, locate: (keys: Keys) => string, keys: Keys = []): Place {
  const parts = keys.map((key) => typeof key === "number" ? `[${key}]` : `.${key}`);
  const path = parts.join("").replace(/^\./, "");
  return {
    folder,
    describe: () => locate(keys) + (path && ` (${path})`),
    within: (key) => placeIn(folder, locate, [...keys, key]),
  };
}

export function refuse(place: Place, reason: string): never {
  throw new HubError(`${place.describe()}: ${reason}`);
}
