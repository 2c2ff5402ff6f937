import { atDotCss } from "@keelson/kit/css";
import { NextJsStyleSheets } from "@keelson/kit/css/next";
import { useEffect, useState } from "react";

const style = atDotCss({ name: "Bare", css: `@.root{color:rgb(0, 0, 9)}` });

export default function Page() {
  const [hydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return (
    <>
      <main data-hydrated={hydrated} data-sample="atDot" className={style.root()}>at-dot</main>
      <NextJsStyleSheets />
    </>
  );
}
