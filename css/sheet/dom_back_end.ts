import { asOneRule, type Entry, entryHash, type Manifest, needsOwnTag } from "./entry.ts";

/** A sheet's presence in a document or shadow root. */
export interface Mount {
  readonly root: Document | ShadowRoot;
  readonly id: string;
  readonly nonce?: string;
  /** In cascade order. */
  readonly tags: Tag[];
  readonly slots: Map<string, Slot>;
  /** The page has loaded, so no more server tags will arrive. */
  settled?: boolean;
}

interface Tag {
  readonly element: HTMLStyleElement;
  readonly order: number;
  /** The owner of each rule, by index. Absent when the tag holds one entry as text. */
  readonly rules?: Slot[];
}

interface Slot {
  readonly tag: Tag;
  /** Present when a server rendered the rules. */
  readonly hash?: string;
}

const adopted = /* @__PURE__ */ new WeakSet<Element>();

/** Prepares a root. No tag is added before the first entry. */
export function mountSheet(root: Document | ShadowRoot, id: string, nonce?: string): Mount {
  return { root, id, nonce, tags: [], slots: new Map() };
}

/** Brings the page up to date with a new or changed entry. */
export function placeEntry(mount: Mount, entry: Entry): void {
  if (!mount.settled) adoptServerTags(mount);
  const { key, css, order } = entry;
  const old = mount.slots.get(key);
  if (old?.hash && old.hash === entryHash(entry)) return;

  // A replacement goes just after the old rules, and so inherits their place in the cascade.
  const replaced = old?.tag.order === order ? old : undefined;
  const previous = replaced?.tag ?? lastTagUpTo(mount, order);
  let slot: Slot | undefined;
  // Changing a tag's text parses all of it again, so entries go in as rules. But such rules vanish
  // when their tag moves, as a shadow root's tags do with its host.
  if (!("host" in mount.root) && !needsOwnTag(css)) {
    const isOpen = previous?.rules && previous.order === order;
    slot = insertRule(isOpen ? previous : addTag(mount, previous, order, "", []), css, replaced);
  }
  slot ??= { tag: addTag(mount, previous, order, css) };
  if (old) dropRules(mount, old);
  mount.slots.set(key, slot);
}

/** Takes a key's rules off the page, also when only a server has put them there. */
export function withdrawEntry(mount: Mount, key: string): void {
  if (!mount.settled) adoptServerTags(mount);
  const slot = mount.slots.get(key);
  if (slot) dropRules(mount, slot);
  mount.slots.delete(key);
}

function dropRules(mount: Mount, slot: Slot): void {
  const { element, rules } = slot.tag;
  if (rules) {
    const index = rules.indexOf(slot);
    rules.splice(index, 1);
    element.sheet?.deleteRule(index);
  } else {
    mount.tags.splice(mount.tags.indexOf(slot.tag), 1);
    element.remove();
  }
}

function lastTagUpTo({ tags }: Mount, order: number): Tag | undefined {
  let index = tags.length - 1;
  while (tags[index]?.order > order) index--;
  return tags[index];
}

function insertRule(tag: Tag, css: string, after?: Slot): Slot | undefined {
  const rules = tag.rules!;
  const index = after ? rules.indexOf(after) + 1 : rules.length;
  try {
    tag.element.sheet!.insertRule(asOneRule(css), index);
  } catch {
    // A stray brace. Given the same CSS as text, the browser keeps what it can.
    return;
  }
  rules.splice(index, 0, { tag });
  return rules[index];
}

function addTag(
  { root, nonce, tags }: Mount,
  previous: Tag | undefined,
  order: number,
  text: string,
  rules?: Slot[],
): Tag {
  const element = documentOf(root).createElement("style");
  if (nonce) element.setAttribute("nonce", nonce);
  element.textContent = text;
  if (previous) previous.element.after(element);
  else if (tags[0]) tags[0].element.before(element);
  else ((root as Document).head ?? root).append(element);

  const tag = { element, order, rules };
  tags.splice(tags.lastIndexOf(previous!) + 1, 0, tag);
  return tag;
}

/** Takes over the tags that a server rendered for this sheet, streamed ones included. */
function adoptServerTags(mount: Mount): void {
  mount.settled = documentOf(mount.root).readyState !== "loading";
  for (const element of mount.root.querySelectorAll<HTMLStyleElement>("style[data-keelson]")) {
    if (adopted.has(element)) continue;
    const [id, order, entries, isText]: Manifest = JSON.parse(element.dataset.keelson!);
    if (id !== mount.id || !element.sheet) continue;

    adopted.add(element);
    const tag: Tag = { element, order, rules: isText ? undefined : [] };
    mount.tags.splice(mount.tags.lastIndexOf(lastTagUpTo(mount, order)!) + 1, 0, tag);
    for (const [key, hash] of entries) {
      const slot = { tag, hash };
      tag.rules?.push(slot);
      // The client got there first, and its rules are the newer.
      if (mount.slots.has(key)) dropRules(mount, slot);
      else mount.slots.set(key, slot);
    }
  }
}

function documentOf(root: Document | ShadowRoot): Document {
  return root.ownerDocument ?? root;
}
