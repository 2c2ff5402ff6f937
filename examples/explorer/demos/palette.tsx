/** @jsxImportSource preact */
import { contrast, darken, lighten } from "@keelson/kit/css/chroma";
import css from "@keelson/kit/css/nested";
import { useState } from "preact/hooks";

// With no selector of its own, this is a mixin.
const paint = (color: string) =>
  css`
    background: ${color};
    color: ${contrast(color, "white") >= 4.5 ? "white" : "black"};
    &::after {
      content: "${color}";
      font-family: var(--mono);
    }
  `;

const sheet = (color: string) =>
  css`
    .palette {
      overflow: hidden;
      border-radius: 12px;
      p {
        display: flex;
        justify-content: space-between;
        padding: 18px;
      }
      .tint {
        ${paint(lighten(color, 0.6))};
      }
      .base {
        ${paint(color)};
      }
      .shade {
        ${paint(darken(color, 0.45))};
      }
    }
  `;

export function Palette() {
  const [color, setColor] = useState("#e0568a");
  return (
    <>
      <style>{sheet(color)}</style>
      <div class="palette">
        <p class="tint">Tint</p>
        <p class="base">Base</p>
        <p class="shade">Shade</p>
      </div>
      <label>
        Pick a colour
        <input type="color" value={color} onInput={(e) => setColor(e.currentTarget.value)} />
      </label>
    </>
  );
}
