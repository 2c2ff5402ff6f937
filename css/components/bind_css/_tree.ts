import type { Props } from "../_framework.ts";
import type { Rule } from "./_compile_rules.ts";

/** Where an element stands among its siblings. */
export interface Place {
  parent?: TreeNode;
  /** Counted from 1. */
  position: number;
  isLast: boolean;
  /** Rules that the function styles of its ancestors returned for their descendants. */
  inherited?: Rule[];
}

/** An element, as much of it as selectors can see. */
export interface TreeNode {
  /** Its key in `components`, or the tag of an element that is not bound. */
  name: string;
  classes: string[];
  isEmpty: boolean;
  place: Place;
}

/** The classes in `class` and `className`. */
export function classesOf(props: Props): string[] {
  return `${props.class || ""} ${props.className || ""}`.match(/\S+/g) ?? [];
}
