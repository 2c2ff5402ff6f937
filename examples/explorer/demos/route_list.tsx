/** @jsxImportSource preact */
import { createCss } from "@keelson/kit/css/inline";
import { componentBindCss } from "@keelson/kit/css/preact";
import { useState } from "preact/hooks";

const css = createCss({
  route: { border: "1px solid var(--line)", borderRadius: 12, overflow: "hidden" },
  stop: {
    padding: "10px 16px",
    background: "var(--surface)",
    "&::before": { content: "●", marginRight: 12, color: "var(--accent)" },
    "&:nth-child(even)": { background: "var(--accent-soft)" },
    "&:last-child": { name: { fontWeight: 700 } },
  },
});

const { View, Text } = componentBindCss(css, { View: "div", Text: "span" });

const STOPS = ["Harbour", "Fish market", "Old town", "Observatory", "Lighthouse"];

export function RouteList() {
  const [count, setCount] = useState(4);
  return (
    <>
      <input
        type="range"
        aria-label="Stops"
        min={1}
        max={STOPS.length}
        value={count}
        onInput={(event) => setCount(event.currentTarget.valueAsNumber)}
      />
      <div style={{ height: 205 }}>
        <View className="route">
          {STOPS.slice(0, count).map((stop) => (
            <View key={stop} className="stop">
              <Text className="name">{stop}</Text>
            </View>
          ))}
        </View>
      </div>
    </>
  );
}
