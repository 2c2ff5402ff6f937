// In your own project, import it from "@keelson/kit/hub/vite".
import { pkhub } from "../../../hub/vite.ts";

export default { plugins: [pkhub()] };
