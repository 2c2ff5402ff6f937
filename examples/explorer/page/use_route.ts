import { type RouteInfo, uiRouterService } from "@keelson/kit/http";
import { useLayoutEffect, useState } from "preact/hooks";

/** The current route. The component renders again when it changes. */
export function useRoute(): RouteInfo {
  const router = uiRouterService();
  const [route, setRoute] = useState(() => router.getCurrentRoute());
  useLayoutEffect(() => router.onRouteChange(setRoute), [router]);
  return route;
}
