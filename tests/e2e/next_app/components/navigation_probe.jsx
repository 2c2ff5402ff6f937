"use client";
import { initRootScope, uiRouterService } from "@keelson/kit";
import { nextJsModule, NextJsUiRouter } from "@keelson/kit/http/next";
import Link from "next/link";
import { useEffect } from "react";

initRootScope((scope) => {
  scope.use(nextJsModule);
  scope.implementService(uiRouterService, () => new NextJsUiRouter());
});

/** Shows which page Next has rendered, and hands the router to the test. */
export function NavigationProbe({ section, name }) {
  const router = uiRouterService();
  useEffect(() => {
    Object.assign(globalThis, { router, NextJsUiRouter });
  }, [router]);
  return (
    <main>
      <h1>{name}</h1>
      <Link href={`/${section}/linked`}>Link</Link>
    </main>
  );
}
