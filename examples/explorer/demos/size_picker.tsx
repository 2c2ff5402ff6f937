/** @jsxImportSource preact */
import { css } from "@keelson/kit/css";
import { useState } from "preact/hooks";

const cup = (height: number) =>
  css({
    height,
    aspectRatio: 0.9,
    margin: `${140 - height}px auto 0`,
    borderRadius: "6px 6px 40% 40%",
    background: "linear-gradient(#ecd3ac 22%, #a8683a 0, #70401f)",
    transition: "all 0.25s",
  });

const choices = css({
  display: "flex",
  gap: 6,
  "& button": {
    flex: 1,
    borderRadius: 99,
    "&[aria-pressed=true]": { background: "var(--accent)", color: "var(--surface)" },
  },
});

const HEIGHTS = { Small: 70, Medium: 105, Large: 140 };

export function SizePicker() {
  const [chosen, choose] = useState(HEIGHTS.Medium);
  return (
    <>
      <div role="img" aria-label="A cup of coffee" class={cup(chosen).className} />
      <div class={choices.className}>
        {Object.entries(HEIGHTS).map(([name, height]) => (
          <button
            key={name}
            type="button"
            aria-pressed={height === chosen}
            onClick={() => choose(height)}
          >
            {name}
          </button>
        ))}
      </div>
    </>
  );
}
