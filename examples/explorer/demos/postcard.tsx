/** @jsxImportSource preact */
import { css } from "@keelson/kit/css";
import { getThemeProvider } from "@keelson/kit/css/preact";
import { createCss, createHslaColorCss, createSizeCss } from "@keelson/kit/css/theme";

const shades = (hue: number) => createHslaColorCss({ prefix: "shade", hue, saturation: 65 });

const theme = createCss(createSizeCss({ prefix: "space", steps: 8 }), {
  Lagoon: shades(190),
  Dune: shades(28),
  Heather: shades(275),
});

const { ThemeProvider, RenderThemeStylesheet, useTheme } = getThemeProvider(theme, "Lagoon");

const card = css`
  height: 190px;
  padding: ${theme["space-3"]};
  border-radius: ${theme["space-2"]};
  background:
    radial-gradient(70% 45% at 85% 105%, ${theme["shade-3"]} 99%, transparent),
    radial-gradient(75% 55% at 15% 110%, ${theme["shade-5"]} 99%, transparent),
    radial-gradient(circle at 76% 52%, ${theme["shade-7"]} 32px, transparent 33px),
    ${theme["shade-9"]};
  color: ${theme["shade-1"]};
`;

function Card() {
  const { themeId, setThemeId } = useTheme();
  const { themeIds } = theme;
  const next = themeIds[(themeIds.indexOf(themeId) + 1) % themeIds.length];
  return (
    <>
      <h3 class={card.className}>Greetings from {themeId}</h3>
      <button type="button" onClick={() => setThemeId(next)}>Travel on</button>
    </>
  );
}

export function Postcard() {
  return (
    <ThemeProvider>
      <RenderThemeStylesheet />
      <Card />
    </ThemeProvider>
  );
}
