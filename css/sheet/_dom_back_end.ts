import { asOneRule, type Entry, type Manifest, needsOwnTag, SEPARATOR } from "./_entry.ts";

/** A sheet's presence in a document or shadow root. */
export interface Mount {
  root: Document | ShadowRoot;
  /** Pairs a server's tags with the client sheet that adopts them. */
  readonly id: string;
  nonce?: string;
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

/** Where one entry's rules are. */
interface Slot {
  readonly tag: Tag;
  /** Present when a server rendered the rules. */
  readonly text?: string;
}

const adopted = /* @__PURE__ */ new WeakSet<Element>();

/** Brings the page up to date with a new or changed entry. */
export function placeEntry(mount: Mount, { key, css, order }: Entry): void {
  adoptServerTags(mount);
  const old = mount.slots.get(key);
  // A replacement goes just after the old rules, and so inherits their place in the cascade.
  const replaced = old?.tag.order === order ? old : undefined;
  if (replaced?.text === css || replaced?.text === asOneRule(css)) return;

  let tag = replaced?.tag ?? lastTagUpTo(mount, order);
  let slot: Slot | undefined;
  // Changing a tag's text parses all of it again, so entries go in as rules. But such rules vanish
  // when their tag moves, as a shadow root's tags do with its host.
  if (!mount.root.ownerDocument && !needsOwnTag(css)) {
    if (!tag?.rules || tag.order !== order) tag = addTag(mount, tag, order, "", []);
    slot = insertRule(tag, css, replaced);
  }
  mount.slots.set(key, slot ?? { tag: addTag(mount, tag, order, css) });
  if (old) dropRules(mount, old);
}

/** Takes a key's rules off the page, also when only a server has put them there. */
export function withdrawEntry(mount: Mount, key: string): void {
  adoptServerTags(mount);
  const slot = mount.slots.get(key);
  if (slot) dropRules(mount, slot);
  mount.slots.delete(key);
}

/** Takes all of a sheet's tags off the page. */
export function removeTags(mount: Mount): void {
  adoptServerTags(mount);
  for (const { element } of mount.tags.splice(0)) element.remove();
  mount.slots.clear();
}

function insertRule(tag: Tag, css: string, after?: Slot): Slot | undefined {
  const rules = tag.rules!;
  const index = after?.tag === tag ? rules.indexOf(after) + 1 : rules.length;
  try {
    tag.element.sheet!.insertRule(asOneRule(css), index);
    rules.splice(index, 0, { tag });
    return rules[index];
  } catch {
    // A stray brace. Given the same CSS as text, the browser keeps what it can.
  }
}

function dropRules({ tags }: Mount, slot: Slot): void {
  const { element, rules } = slot.tag;
  if (rules) {
    const index = rules.indexOf(slot);
    rules.splice(index, 1);
    element.sheet?.deleteRule(index);
  } else {
    tags.splice(tags.indexOf(slot.tag), 1);
    element.remove();
  }
}

function lastTagUpTo({ tags }: Mount, order: number): Tag | undefined {
  return tags.findLast((tag) => tag.order <= order);
}

function recordTag({ tags }: Mount, previous: Tag | undefined, tag: Tag): Tag {
  tags.splice(tags.lastIndexOf(previous!) + 1, 0, tag);
  return tag;
}

function addTag(
  mount: Mount,
  previous: Tag | undefined,
  order: number,
  text: string,
  rules?: Slot[],
): Tag {
  const { root, nonce, tags } = mount;
  const element = (root.ownerDocument ?? root).createElement("style");
  if (nonce) element.setAttribute("nonce", nonce);
  element.textContent = text;
  if (previous) previous.element.after(element);
  else if (tags[0]) tags[0].element.before(element);
  else ((root as Document).head ?? root).append(element);
  return recordTag(mount, previous, { element, order, rules });
}

/** Takes over the tags that a server rendered for this sheet, streamed ones included. */
function adoptServerTags(mount: Mount): void {
  if (mount.settled) return;
  mount.settled = (mount.root as Document).readyState !== "loading";
  for (const element of mount.root.querySelectorAll<HTMLStyleElement>("style[data-keelson]")) {
    const [id, order, keys, isText]: Manifest = JSON.parse(element.dataset.keelson!);
    if (id !== mount.id || !element.sheet || adopted.has(element)) continue;
    adopted.add(element);

    const rules: Slot[] | undefined = isText ? undefined : [];
    const tag = recordTag(mount, lastTagUpTo(mount, order), { element, order, rules });
    const texts = element.textContent!.split(SEPARATOR);
    keys.forEach((key, index) => {
      const slot = { tag, text: texts[index] };
      rules?.push(slot);
      // If the client got there first, its rules are the newer.
      if (mount.slots.has(key)) dropRules(mount, slot);
      else mount.slots.set(key, slot);
    });
  }
}
