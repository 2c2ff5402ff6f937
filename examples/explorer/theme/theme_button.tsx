/** @jsxImportSource preact */
import { atDotCss } from "@keelson/kit/css";
import { useLayoutEffect } from "preact/hooks";
import { themeCookie } from "./theme_cookie.ts";
import { preferredTheme, systemIsDark, useTheme } from "./theme_provider.ts";

const ICONS = {
  light: "M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12 2v2M12 20v2M2 12h2M20 12h2" +
    "M5 5l1.4 1.4M17.6 17.6L19 19M5 19l1.4-1.4M17.6 6.4L19 5",
  dark: "M20 14.5A8.5 8.5 0 1 1 9.5 4a7 7 0 0 0 10.5 10.5z",
};

/** Switches the theme. Until it is first pressed, the theme follows the system's. */
export function ThemeButton() {
  const { themeId, setThemeId } = useTheme();
  const other = themeId === "dark" ? "light" : "dark";

  useLayoutEffect(() => {
    const follow = () => setThemeId(preferredTheme());
    systemIsDark.addEventListener("change", follow);
    return () => systemIsDark.removeEventListener("change", follow);
  }, [setThemeId]);

  function choose() {
    document.cookie = themeCookie(other);
    setThemeId(other);
  }

  const label = `Use the ${other} theme`;
  return (
    <button type="button" class={style.root()} aria-label={label} title={label} onClick={choose}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={ICONS[other]} />
      </svg>
    </button>
  );
}

const style = atDotCss({
  name: "ThemeButton",
  css: `
    @.root { display: grid; place-items: center; aspect-ratio: 1; padding: 0; border-color: var(--line); }
    @.root svg {
      width: 18px;
      fill: none;
      stroke: currentColor;
      stroke-width: 2;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `,
});
