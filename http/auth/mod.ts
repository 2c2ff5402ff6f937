export { httpParamsModule } from "../http_params_module.ts";
export { shortUuid, shortUuidToUuid, uuidToShortUuid } from "../short_uuid.ts";
export { authModule } from "./auth_module.ts";
export { AuthService } from "./auth_service.ts";
export type { AuthServiceOptions } from "./auth_service.ts";
export { BaseUser } from "./base_user.ts";
export type {
  AuthProvider,
  AuthSignInResult,
  BaseUserOptions,
  UserAuthProviderData,
  UserDetails,
  UserFactoryCallback,
} from "./base_user.ts";
export { AuthProviders, authService, UserFactory } from "./definitions.ts";
