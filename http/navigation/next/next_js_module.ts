import type { ScopeRegistration } from "../../../scope/mod.ts";
import { uiRouterService } from "../ui_router_service.ts";
import { NextJsUiRouter } from "./next_js_ui_router.ts";

/** Makes `uiRouterService()` navigate through the page's own Next router. */
export function nextJsModule(reg: ScopeRegistration): void {
  reg.implementService(uiRouterService, {
    provider: () => new NextJsUiRouter(),
    dispose: (router) => router.dispose(),
  });
}
