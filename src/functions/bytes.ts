import { readBase64 } from "../base/bytes.js";
import { preview } from "../values/json.js";
import { STRING } from "../values/types.js";
import { CallError, type Param } from "./define.js";

/** A parameter that takes Base64, and gives its bytes. */
export const base64 = (name: string): Param<Uint8Array> => ({
  name,
  type: STRING,
  read(value) {
    const bytes = readBase64(value as string);
    if (!bytes) throw new CallError(`${preview(value)} is not Base64`);
    return bytes;
  },
});
