import { escapeControls } from "../../src/base/unicode.js";
import { tupleOf } from "../../src/values/value.js";
import { yamlText } from "../../src/write/yaml.js";
import type { Format } from "./format.js";
import { placeComment } from "./hcl.js";
import { shownValue } from "./located.js";

export const yaml: Format<string> = {
  piece(node, style) {
    // YAML allows no control character, even in a comment, and some readers end a line at more than CR and LF.
    const comment = style.deployments !== undefined && !style.locate ? escapeControls(placeComment(node)) : "";
    return comment.replace(/[\u2028\u2029\ufffe\uffff]/g, "\ufffd") + yamlText(tupleOf([shownValue(node, style)]));
  },
  printer(write) {
    let empty = true;
    return {
      add(piece) {
        empty = false;
        write(piece);
      },
      end: () => write(empty ? "[]\n" : ""),
    };
  },
};
