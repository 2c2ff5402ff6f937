"use client";
import { NextJsStyleSheets } from "@keelson/kit/css/next";
import { useServerInsertedHTML } from "next/navigation";

export function Styles(props) {
  return <NextJsStyleSheets useServerInsertedHTML={useServerInsertedHTML} {...props} />;
}
