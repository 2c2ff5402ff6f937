"use client";
import { atDotCss, css } from "@keelson/kit/css";
import { CSSProvider, getThemeProvider, styled, useStore } from "@keelson/kit/css/react";
import { createCss } from "@keelson/kit/css/theme";
import { useEffect, useState } from "react";
import classes from "./card.module.css";

const theme = createCss({}, { light: { ink: "rgb(0, 0, 5)" }, dark: { ink: "rgb(0, 0, 50)" } });
const { ThemeProvider, RenderThemeStylesheet, useTheme } = getThemeProvider(theme, "light");
const atDot = atDotCss({ name: "Showcase", css: `@.root{color:rgb(0, 0, 1)}` });
const topLevel = css({ color: "rgb(0, 0, 2)" }).className;
const themed = css({ color: theme.ink }).className;
const Card = styled.p(classes.card, ({ blue }) => ({ tone: `rgb(0, 0, ${blue})` }));

/** One element for each way of styling. `green` stands for data of the request. */
export function Showcase({ green }) {
  return (
    <ThemeProvider>
      <RenderThemeStylesheet />
      <Samples green={green} />
    </ThemeProvider>
  );
}

function Samples({ green }) {
  const store = useStore();
  const { themeId, setThemeId } = useTheme();
  const [hydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  const factor = themeId === "dark" ? 10 : 1;
  const color = (blue) => `rgb(0, ${green}, ${blue * factor})`;

  return (
    <main data-hydrated={hydrated}>
      <p data-sample="atDot" className={atDot.root()}>at-dot</p>
      <p data-sample="css" className={topLevel}>css</p>
      <p data-sample="store" className={store.css({ color: color(3) }).className}>store</p>
      <CSSProvider data-sample="provider" css={`& { color: ${color(4)} }`}>provider</CSSProvider>
      <p data-sample="theme" className={themed}>theme</p>
      <Card data-sample="styled" $blue={6 * factor}>styled</Card>
      <button type="button" onClick={() => setThemeId("dark")}>Dark</button>
    </main>
  );
}
