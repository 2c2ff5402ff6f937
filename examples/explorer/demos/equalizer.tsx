/** @jsxImportSource preact */
import { css, keyframes } from "@keelson/kit/css";
import { useState } from "preact/hooks";

const bounce = keyframes`
  from { scale: 1 0.15 }
`;

const bar = css`
  flex: 1;
  border-radius: 6px;
  background: linear-gradient(#f4a259, #e0568a, #7a5cf0);
  transform-origin: bottom;
  animation: ${bounce} 0.7s ease-in-out infinite alternate paused;
`;

const still = css`
  display: flex;
  gap: 6px;
  height: 130px;
`;

const playing = css`
  ${still};
  .${bar} {
    animation-play-state: running;
  }
`;

const DELAYS = [-0.2, -0.5, -0.3, -0.7, -0.4, -0.25, -0.55, -0.35, -0.15];

export function Equalizer() {
  const [isPlaying, setPlaying] = useState(false);
  return (
    <>
      <div class={(isPlaying ? playing : still).className}>
        {DELAYS.map((delay) => (
          <i key={delay} class={bar.className} style={{ animationDelay: `${delay}s` }} />
        ))}
      </div>
      <button type="button" onClick={() => setPlaying(!isPlaying)}>
        {isPlaying ? "Pause" : "Play"}
      </button>
    </>
  );
}
