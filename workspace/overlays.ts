import type { Shape } from "../src/decode/shape.js";
import type { OverlayOptions } from "../transforms/overlay/apply.js";
import type { Dialects } from "./dialects/dialects.js";
import { TERRAFORM_FILE } from "./dialects/terraform/schema.js";

/** What overlays need to know of files. Terraform's blocks are assumed in any file that may hold blocks. */
export const overlayOptions = (dialects: Dialects, shape?: Shape): OverlayOptions => ({
  shape,
  kindOf: ({ source: { name } }) => ({
    schema: TERRAFORM_FILE,
    objectsOnly: dialects.isValueFile(name.toLowerCase()),
    joined: dialects.of(name.toLowerCase()).overrides !== undefined,
  }),
});
