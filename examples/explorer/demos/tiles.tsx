/** @jsxImportSource preact */
import { CSSProvider } from "@keelson/kit/css/preact";
import { useState } from "preact/hooks";

function Tile({ number }: { number: number }) {
  const [turns, setTurns] = useState(number);
  return (
    <CSSProvider
      as="button"
      type="button"
      aria-label={`Turn tile ${number}`}
      onClick={() => setTurns(turns + 1)}
      css={`
        & {
          height: auto;
          aspect-ratio: 1;
          border: 0;
          border-radius: 100% 8px 8px;
          background: hsl(${170 + turns * 28} 68% 60%);
          rotate: ${turns * 90}deg;
          transition: rotate 0.3s, scale 0.3s;
        }
        &:hover { scale: 0.92 }
      `}
    />
  );
}

export function Tiles() {
  return (
    <CSSProvider css={{ "&": { display: "grid", grid: "auto / 1fr 1fr 1fr", gap: 8 } }}>
      {[1, 2, 3, 4, 5, 6].map((number) => <Tile key={number} number={number} />)}
    </CSSProvider>
  );
}
