export { BrowserUiRouter } from "./browser_ui_router.ts";
export { MemoryUiRouter } from "./memory_ui_router.ts";
export type {
  RouteChangeListener,
  RouteInfo,
  RouteQuery,
  UiRouterAction,
  UiRouterEvt,
  UiRouterEvtListener,
  UiRouterOpenOptions,
} from "./types.ts";
export { UiRouter } from "./ui_router.ts";
export { uiRouterService } from "./ui_router_service.ts";
