import { tupleOf } from "../../src/values/value.js";
import { yamlText } from "../../src/write/yaml.js";
import type { Format } from "./format.js";
import { shownValue } from "./located.js";

export const yaml: Format<string> = {
  piece: (node, style) => yamlText(tupleOf([shownValue(node, style)])),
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
