import { styleSets } from "../../inline/create_css.ts";
import { bindComponent } from "./_bind_component.ts";
import { createSheetRules } from "./_create_sheet_rules.ts";
import { type CloningFramework, isComponent } from "./_element.ts";
import { createPlacement } from "./_placement.ts";

// Taro's containers.
const DEFAULT_CONTAINERS = [
  "View",
  "Text",
  "Button",
  "Label",
  "CoverView",
  "MovableView",
  "MovableArea",
  "Swiper",
  "SwiperItem",
  "MatchMedia",
];

/** Makes `componentBindCss` for one framework. */
export function createComponentBindCss(
  framework: CloningFramework,
): (css: object, components: object, containerMapping?: Record<string, string>) => unknown {
  const placement = createPlacement(framework);

  return (css, components, containerMapping) => {
    const styles = styleSets.get(css);
    if (!styles) {
      throw new TypeError(
        `Cannot bind components to this ${typeof css}: give the function that createCss returns`,
      );
    }
    if (typeof components !== "object" || !components) {
      throw new TypeError(`Cannot bind this ${typeof components}: give an object of components`);
    }
    const sources = new Map(
      Object.entries(components).filter(([name, value]) => isComponent(name, value)),
    );
    const textName = containerMapping?.Text ?? "Text";
    if (textName !== "Text" && !sources.has(textName)) {
      throw new TypeError(`Cannot map Text to "${textName}": give the name of a component`);
    }

    // A lower-case name is always a class, so that `text` or `button` can be one.
    const componentNames = new Set([...sources.keys()].filter((name) => /^[A-Z]/.test(name)));
    const binding = {
      framework,
      placement,
      componentNames,
      getRules: createSheetRules(styles, componentNames),
      containers: containerMapping ? Object.values(containerMapping) : DEFAULT_CONTAINERS,
      Text: sources.get(textName) ?? "span",
    };
    const bound = [...sources].map(([name, Source]) => [
      name,
      bindComponent(binding, name, Source),
    ]);
    return { ...components, ...Object.fromEntries(bound), Fragment: placement.Fragment };
  };
}
