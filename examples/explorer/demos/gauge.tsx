/** @jsxImportSource preact */
import { css } from "@keelson/kit/css";
import { styled } from "@keelson/kit/css/preact";
import { useState } from "preact/hooks";

// Any class would do as well: one from a CSS module, for example.
const ring = css({
  width: 160,
  margin: "auto",
  borderRadius: "50%",
  background: `radial-gradient(closest-side, var(--surface) 76%, transparent 77%),
    conic-gradient(var(--ink) var(--sweep), var(--line) 0)`,
});
const figure = css({ fontSize: 30, fontWeight: 650, lineHeight: "160px", textAlign: "center" });

const Ring = styled.div<{ level: number }>(ring, ({ level }) => ({
  sweep: `${level}%`,
}));

const Battery = styled(Ring).$<{ low: boolean }>(figure, ({ low }) => ({
  ink: low ? "var(--danger)" : "var(--accent)",
}));

export function Gauge() {
  const [level, setLevel] = useState(72);
  return (
    <>
      <Battery $level={level} $low={level < 25}>{level}%</Battery>
      <input
        type="range"
        aria-label="Charge"
        value={level}
        onInput={(event) => setLevel(event.currentTarget.valueAsNumber)}
      />
    </>
  );
}
