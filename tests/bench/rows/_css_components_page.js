// The page of css_components.js. Each library writes the same two components in its own way.
import emotion from "@emotion/styled";
import { injectGlobal } from "@keelson/kit/css";
import { CSSProvider, styled as kit } from "@keelson/kit/css/react";
import { setup, styled as goober } from "goober";
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { styled as styledComponents } from "styled-components";

const BAR = "height: 4px; margin: 1px; border-radius: 2px;";
const CHIP = "display: inline-block; padding: 2px 6px; border-radius: 8px;";
const chipColor = (on) => on ? "rgb(0, 128, 0)" : "rgb(128, 0, 0)";
const chipWidth = (on) => on ? "60px" : "40px";

function injectClasses() {
  injectGlobal(`
    .bar { ${BAR} width: var(--width); background-color: var(--color); }
    .chip { ${CHIP} width: var(--width); }
    .toggle { background-color: var(--color); }
  `);
}

function withReactAlone() {
  injectClasses();
  const element = (tag, className, width, color) =>
    createElement(tag, { className, style: { "--width": width, "--color": color } });
  return {
    Bar: ({ $width, $color }) => element("div", "bar", `${$width}px`, $color),
    Toggle: ({ $on }) => element("span", "toggle chip", chipWidth($on), chipColor($on)),
  };
}

function withKit() {
  injectClasses();
  const Chip = kit.span("chip", ({ on }) => ({ width: chipWidth(on) }));
  return {
    Bar: kit.div("bar", ({ width, color }) => ({ width: `${width}px`, color })),
    Toggle: kit(Chip).$("toggle", ({ on }) => ({ color: chipColor(on) })),
  };
}

function withTemplates(styled) {
  const barWidth = ({ $width }) => `${$width}px`;
  const barColor = ({ $color }) => $color;
  const Chip = styled("span")`${CHIP} width: ${({ $on }) => chipWidth($on)};`;
  return {
    Bar: styled("div")`
      ${BAR} width: ${barWidth};
      background-color: ${barColor};
    `,
    Toggle: styled(Chip)`background-color: ${({ $on }) => chipColor($on)};`,
  };
}

function withGoober() {
  setup(createElement, undefined, undefined, (props) => {
    for (const key in props) if (key[0] === "$") delete props[key];
  });
  return withTemplates(goober);
}

const libraries = {
  kit: withKit,
  "@emotion/styled": () => withTemplates(emotion),
  "styled-components": () => withTemplates(styledComponents),
  goober: withGoober,
  "React alone": withReactAlone,
};

/** Times one mount and one update, each through to layout, and reads the styles after each. */
function mountAndUpdate(Component, passes) {
  const container = document.body.appendChild(document.createElement("div"));
  const root = createRoot(container);
  let ms = 0;
  const shown = passes.map((propsList) => {
    const start = performance.now();
    const children = propsList.map((props, key) => createElement(Component, { key, ...props }));
    flushSync(() => root.render(children));
    container.getBoundingClientRect();
    ms += performance.now() - start;
    return Array.from(container.children, (element) => {
      const { width, backgroundColor } = getComputedStyle(element);
      return `${width} ${backgroundColor}`;
    });
  });
  root.unmount();
  container.remove();
  return { ms, shown };
}

// Props and results travel as JSON, which is much quicker than the driver's own encoding.
globalThis.prepare = (library, component) => {
  const Component = libraries[library]()[component];
  globalThis.time = (passes) => JSON.stringify(mountAndUpdate(Component, JSON.parse(passes)));
};

/** Mounts, changes and unmounts providers. The result is how many showed the change. */
globalThis.timeProviders = (count) => {
  const container = document.body.appendChild(document.createElement("div"));
  const root = createRoot(container);
  const start = performance.now();
  for (const height of [1, 2]) {
    const children = Array.from(
      { length: count },
      (_, key) => createElement(CSSProvider, { key, css: `width:${key}px;height:${height}px` }),
    );
    // In a parent, as React takes quadratic time to place new siblings directly in a root.
    flushSync(() => root.render(createElement("main", null, children)));
    container.getBoundingClientRect();
  }
  const changed = [...container.firstChild.children].filter((element) =>
    element.offsetHeight === 2
  );
  root.unmount();
  container.remove();
  return { ms: performance.now() - start, result: changed.length };
};
