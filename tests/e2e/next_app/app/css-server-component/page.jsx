import { NextJsStyleSheets } from "@keelson/kit/css/next";
import { Showcase } from "../../components/css/showcase.jsx";

// A server component, which can import the entry only if it is still marked "use client".
export default function Page() {
  return (
    <NextJsStyleSheets>
      <Showcase green={9} />
    </NextJsStyleSheets>
  );
}
