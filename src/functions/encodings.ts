import { base64Text, hexBytes, lenientUtf8, readUtf8, utf8Bytes } from "../base/bytes.js";
import { preview } from "../values/json.js";
import { ANY, STRING } from "../values/types.js";
import { base64 } from "./bytes.js";
import { charset } from "./charsets.js";
import { decodeCsv } from "./csv.js";
import { CallError, define, type FunctionTable } from "./define.js";
import { gunzip, gzip } from "./gzip.js";
import { decodeJson, encodeJson } from "./json.js";
import { anything, text } from "./params.js";
import { textFunction } from "./strings.js";
import { readYaml } from "./yaml-read.js";
import { writeYaml } from "./yaml-write.js";

function encodeQuery(string: string): string {
  // The way through bytes replaces half a surrogate pair, for which `encodeURIComponent` throws.
  const encoded = encodeURIComponent(lenientUtf8(utf8Bytes(string))).replaceAll("%20", "+");
  return encoded.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function decodeQuery(string: string): string {
  const stray = /%(?![\da-f]{2}).{0,2}/i.exec(string);
  if (stray) throw new CallError(`${preview(stray[0])} is not a percent sign with two hexadecimal digits`, 0);
  return string
    .replaceAll("+", " ")
    .replace(/(?:%..)+/g, (escapes) => lenientUtf8(hexBytes(escapes.replaceAll("%", ""))));
}

export const ENCODING_FUNCTIONS: FunctionTable = {
  base64decode: define({
    summary: "Decodes Base64 that holds UTF-8 text.",
    params: [base64("string")],
    returns: STRING,
    run(bytes) {
      const decoded = readUtf8(bytes);
      if (decoded === undefined) throw new CallError("the decoded bytes are not UTF-8", 0);
      return decoded;
    },
  }),
  base64encode: textFunction("The UTF-8 of a string, in Base64.", (string) => base64Text(utf8Bytes(string))),
  base64gunzip: define({
    summary: "Decodes Base64, and decompresses it with gzip.",
    params: [base64("string")],
    returns: STRING,
    run: (bytes) => lenientUtf8(gunzip(bytes)),
  }),
  base64gzip: textFunction("Compresses a string with gzip, and encodes that in Base64.", (string) =>
    base64Text(gzip(utf8Bytes(string))),
  ),
  csvdecode: define({
    summary: "Reads CSV with a header line as a list of objects.",
    params: [text("string")],
    returns: ANY,
    run: decodeCsv,
  }),
  jsondecode: define({
    summary: "Reads JSON. Numbers keep all their digits.",
    params: [text("string")],
    returns: ANY,
    nullable: true,
    run: decodeJson,
  }),
  jsonencode: define({
    summary: "Writes a value as JSON, without spaces and with sorted keys.",
    params: [anything("value", { nullable: true })],
    returns: STRING,
    encodes: "json",
    run: encodeJson,
  }),
  textdecodebase64: define({
    summary: "Decodes Base64 that holds text in an encoding, such as `UTF-16LE`.",
    params: [base64("string"), charset],
    returns: STRING,
    run(bytes, { decode }) {
      const decoded = decode(bytes);
      if (decoded.includes("\ufffd")) throw new CallError("the decoded bytes are not text in this encoding", 0);
      return decoded;
    },
  }),
  textencodebase64: define({
    summary: "A string in an encoding, such as `UTF-16LE`, in Base64.",
    params: [text("string"), charset],
    returns: STRING,
    run(string, { encode }) {
      const bytes = encode(string);
      if (!bytes) throw new CallError("the string has a character that the encoding lacks", 0);
      return base64Text(bytes);
    },
  }),
  urldecode: textFunction("Decodes the `%XX` and `+` of a URL's query.", decodeQuery),
  urlencode: textFunction("Escapes a string for a URL's query.", encodeQuery),
  yamldecode: define({
    summary: "Reads one YAML document.",
    params: [text("string")],
    returns: ANY,
    nullable: true,
    run: readYaml,
  }),
  yamlencode: define({
    summary: "Writes a value as YAML in block style, with quoted strings and sorted keys.",
    params: [anything("value", { nullable: true })],
    returns: STRING,
    encodes: "yaml",
    run: writeYaml,
  }),
};
