"use client";
import { CSSProvider, useStore } from "@keelson/kit/css/react";
import { useEffect, useState } from "react";

/** Styles that are first used after the start of the page has been sent. */
export function Late({ green }) {
  const { className } = useStore().css({ color: `rgb(0, ${green}, 7)` });
  const [isShown, setShown] = useState(true);
  const [hydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);
  return (
    <aside data-hydrated={hydrated}>
      <p data-sample="lateStore" className={className}>store</p>
      {isShown && (
        <CSSProvider data-sample="lateProvider" css={{ color: `rgb(0, ${green}, 8)` }}>
          <button type="button" onClick={() => setShown(false)}>Remove</button>
        </CSSProvider>
      )}
    </aside>
  );
}
