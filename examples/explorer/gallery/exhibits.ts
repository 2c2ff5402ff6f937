import type { ComponentType } from "preact";
import { Checklist } from "../demos/checklist.tsx";
import checklistSource from "../demos/checklist.tsx" with { type: "text" };
import { Equalizer } from "../demos/equalizer.tsx";
import equalizerSource from "../demos/equalizer.tsx" with { type: "text" };
import { Gauge } from "../demos/gauge.tsx";
import gaugeSource from "../demos/gauge.tsx" with { type: "text" };
import { Palette } from "../demos/palette.tsx";
import paletteSource from "../demos/palette.tsx" with { type: "text" };
import { Postcard } from "../demos/postcard.tsx";
import postcardSource from "../demos/postcard.tsx" with { type: "text" };
import { RouteList } from "../demos/route_list.tsx";
import routeListSource from "../demos/route_list.tsx" with { type: "text" };
import { SizePicker } from "../demos/size_picker.tsx";
import sizePickerSource from "../demos/size_picker.tsx" with { type: "text" };
import { Tiles } from "../demos/tiles.tsx";
import tilesSource from "../demos/tiles.tsx" with { type: "text" };

/** An authoring style, and the file in `demos/` that shows it: imported to run, and again as text. */
export interface Exhibit {
  title: string;
  summary: string;
  file: string;
  source: string;
  Demo: ComponentType;
}

export const EXHIBITS: Exhibit[] = [
  {
    title: "css and keyframes",
    summary:
      "A template gives a class, named by its content. Animations and other styles are interpolated.",
    file: "equalizer.tsx",
    source: equalizerSource,
    Demo: Equalizer,
  },
  {
    title: "Object styles",
    summary: "The same function takes typed objects, with nesting, and px added to numbers.",
    file: "size_picker.tsx",
    source: sizePickerSource,
    Demo: SizePicker,
  },
  {
    title: "atDotCss",
    summary: "One sheet for a component. Its classes, flags and variables are typed from the text.",
    file: "checklist.tsx",
    source: checklistSource,
    Demo: Checklist,
  },
  {
    title: "Nested CSS and chroma",
    summary: "Mixins and colour functions go in, and flat CSS text comes out.",
    file: "palette.tsx",
    source: paletteSource,
    Demo: Palette,
  },
  {
    title: "CSSProvider",
    summary:
      "CSS as a prop. Each instance has rules of its own, which follow its state. Press a tile.",
    file: "tiles.tsx",
    source: tilesSource,
    Demo: Tiles,
  },
  {
    title: "styled",
    summary: "Props that start with $ become CSS variables, so a change adds no rule.",
    file: "gauge.tsx",
    source: gaugeSource,
    Demo: Gauge,
  },
  {
    title: "Themes",
    summary: "Generated scales of sizes and shades, as variables that a provider switches.",
    file: "postcard.tsx",
    source: postcardSource,
    Demo: Postcard,
  },
  {
    title: "Inline styles",
    summary: "Cascade, positions and ::before, with no style sheet at all.",
    file: "route_list.tsx",
    source: routeListSource,
    Demo: RouteList,
  },
];
