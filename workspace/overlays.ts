import { fileNameOf } from "../src/base/paths.js";
import type { Shape } from "../src/decode/shape.js";
import type { OverlayOptions } from "../transforms/overlay/apply.js";
import type { Dialects } from "./dialects/dialects.js";

/** What overlays need to know of files. */
export const overlayOptions = (dialects: Dialects, shape?: Shape): OverlayOptions => ({
  shape,
  kindOf(body) {
    const { name, syntax } = body.source;
    const dialect = dialects.ofBody(body);
    return {
      schema: dialect.assumedSchema ?? dialect.schemaOf(fileNameOf(name), syntax),
      objectsOnly: dialects.isValueFile(name),
      joined: dialects.of(name.toLowerCase()).overrides !== undefined,
    };
  },
});
