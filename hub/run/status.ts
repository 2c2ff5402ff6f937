import { allJournals, isHeld, isKept, type Link } from "../link/journal.ts";
import { liveOffers } from "./registry.ts";

/** A line for each package that is served, and for each link. */
export function describeStatus(): string[] {
  const served = liveOffers().map(({ package: { name, folder }, session, owner }) =>
    `${name} is served from ${folder} by process ${owner.pid}, in session ${session}`
  );
  const linked = allJournals().flatMap((read) => read() ?? []).flatMap(({ target, links }) =>
    links.map((link) =>
      `${link.name} is linked into ${target} from ${link.source} (${link.mode}), ${
        describeHolder(link)
      }`
    )
  );
  return served.length + linked.length > 0
    ? [...served, ...linked]
    : ["nothing is served or linked"];
}

function describeHolder(link: Link): string {
  if (isHeld(link)) return `by process ${link.owner!.pid}`;
  return isKept(link) ? "until -clean" : "by a process that has ended: run pkhub -clean all";
}
