import { explain } from "../_hub_error.ts";
import { allJournals, isHeld, isKept, type Journal, type Link } from "../link/_journal.ts";
import { liveOffers } from "./_registry.ts";

/** A line for each package that is served, and for each link. */
export function describeStatus(): string[] {
  const served = liveOffers().map(({ package: { name, folder }, session, owner }) =>
    `${name} is served from ${folder} by process ${owner.pid}, in session ${session}`
  );
  const lines = [...served, ...allJournals().flatMap(describeJournal)];
  return lines.length > 0 ? lines : ["nothing is served or linked"];
}

/** A damaged journal gets a line too, so that it does not hide the others. */
function describeJournal(read: () => Journal | undefined): string[] {
  try {
    const journal = read();
    return journal?.links.map((link) => describeLink(link, journal.target)) ?? [];
  } catch (error) {
    return [explain(error)];
  }
}

function describeLink(link: Link, target: string): string {
  const { name, source, mode } = link;
  return `${name} is linked into ${target} from ${source} (${mode}), ${describeHolder(link)}`;
}

function describeHolder(link: Link): string {
  if (isHeld(link)) return `by process ${link.owner!.pid}`;
  return isKept(link) ? "until -clean" : "by a process that has ended: run pkhub -clean all";
}
