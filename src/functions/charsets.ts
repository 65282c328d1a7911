// The character sets of `textencodebase64` and `textdecodebase64`, by their IANA names.
import { once } from "../base/lazy.js";
import { preview } from "../values/json.js";
import { STRING } from "../values/types.js";
import { CallError, type Param } from "./define.js";

export interface Charset {
  /** Gives U+FFFD for bytes that stand for nothing. */
  decode(bytes: Buffer): string;
  /** Undefined if the set lacks a character of the text. */
  encode(text: string): Buffer | undefined;
}

type Decode = Charset["decode"];

/** The runtime's decoder. Streaming avoids the shortcut in which some versions of Node take windows-1252 for Latin-1. */
const builtIn =
  (label: string): Decode =>
  (bytes) => {
    const decoder = new TextDecoder(label, { ignoreBOM: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };

/** The runtime has no encoders, so this decodes every sequence of up to `width` bytes and inverts the outcome. */
function inverted(decode: Decode, width: 1 | 2 = 1): Charset {
  const codes = once(() => {
    const found = new Map<string, string>();
    const add = (bytes: Buffer): void => {
      const character = decode(bytes);
      if (character.length !== 1 || character === "\ufffd" || found.has(character)) return;
      found.set(character, bytes.toString("latin1"));
    };
    for (let byte = 0; byte <= 0xff; byte++) add(Buffer.of(byte));
    if (width === 2) for (let pair = 0x8140; pair <= 0xfefe; pair++) add(Buffer.of(pair >> 8, pair & 0xff));
    return found;
  });
  return {
    decode,
    encode(text) {
      const pieces = Array.from(text, (character) => codes().get(character));
      return pieces.includes(undefined) ? undefined : Buffer.from(pieces.join(""), "latin1");
    },
  };
}

/** ASCII, with the bytes from 128 on given by `high`. */
const eightBit = (high: (byte: number) => string | undefined): Charset =>
  inverted((bytes) => bytes.toString("latin1").replace(/[\x80-\xff]/g, (byte) => high(byte.charCodeAt(0)) ?? "\ufffd"));

/** The runtime reads ISO sets as their Windows cousins, and fills the gaps in those with control characters. */
function codePage(label: string, controls = false): Charset {
  const characters = once(() => builtIn(label)(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))));
  return eightBit((byte) => {
    if (controls && byte < 0xa0) return String.fromCharCode(byte);
    return characters()[byte]?.replace(/[\x80-\x9f]/, "\ufffd");
  });
}

/** The runtime fills the gaps in these with control characters and those for private use. */
function doubleByte(label: string): Charset {
  const decode = builtIn(label);
  return inverted((bytes) => decode(bytes).replace(/[\x80-\x9f\p{Co}]/gu, "\ufffd"), 2);
}

const UTF_16LE: Charset = { decode: builtIn("utf-16le"), encode: (text) => Buffer.from(text, "utf16le") };
const UTF_16BE: Charset = { decode: builtIn("utf-16be"), encode: (text) => Buffer.from(text, "utf16le").swap16() };
const UTF_16: Charset = {
  decode: (bytes) =>
    (bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE).decode(bytes).replace(/^\ufeff/, ""),
  encode: (text) => UTF_16BE.encode(`\ufeff${text}`),
};

const IBM437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
const IBM850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";

/** The parts of ISO 8859, each with its other names. */
const ISO_8859: Readonly<Record<number, string>> = {
  1: "latin1 l1 iso_8859-1:1987 iso-ir-100 ibm819 cp819 csisolatin1",
  2: "latin2 l2 iso_8859-2:1987 iso-ir-101 csisolatin2",
  3: "latin3 l3 iso_8859-3:1988 iso-ir-109 csisolatin3",
  4: "latin4 l4 iso_8859-4:1988 iso-ir-110 csisolatin4",
  5: "cyrillic iso_8859-5:1988 iso-ir-144 csisolatincyrillic",
  6: "arabic iso_8859-6:1987 iso-ir-127 csisolatinarabic",
  7: "greek greek8 iso_8859-7:1987 iso-ir-126 csisolatingreek",
  8: "hebrew iso_8859-8:1988 iso-ir-138 csisolatinhebrew",
  9: "latin5 l5 iso_8859-9:1989 iso-ir-148 csisolatin5",
  10: "latin6 l6 iso_8859-10:1992 iso-ir-157 csisolatin6",
  13: "csiso885913",
  14: "latin8 l8 iso-celtic iso-ir-199 csiso885914",
  15: "latin-9 csiso885915",
};
const WINDOWS = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258];

const charsets = once(() => {
  const rows: [names: string, charset: Charset][] = [
    ["utf-8 csutf8", { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) }],
    ["utf-16 csutf16", UTF_16],
    ["utf-16le csutf16le", UTF_16LE],
    ["utf-16be csutf16be", UTF_16BE],
    ["us-ascii us iso646-us ansi_x3.4-1968 ibm367 cp367 csascii", eightBit(() => undefined)],
    ["ibm437 cp437 437 cspc8codepage437", eightBit((byte) => IBM437[byte - 0x80])],
    ["ibm850 cp850 850 cspc850multilingual", eightBit((byte) => IBM850[byte - 0x80])],
    ["ibm866 cp866 866 csibm866", codePage("ibm866")],
    ["koi8-r cskoi8r", codePage("koi8-r")],
    ["koi8-u cskoi8u", codePage("koi8-u")],
    ["macintosh mac csmacintosh", codePage("macintosh")],
    ["shift_jis ms_kanji csshiftjis", doubleByte("shift_jis")],
    ["euc-jp cseucpkdfmtjapanese", doubleByte("euc-jp")],
    ["euc-kr cseuckr", doubleByte("euc-kr")],
    ["gbk cp936 ms936 windows-936 csgbk", doubleByte("gbk")],
    ["gb18030 csgb18030", doubleByte("gb18030")],
    ["big5 csbig5", doubleByte("big5")],
  ];
  for (const [part, names] of Object.entries(ISO_8859)) {
    rows.push([
      `iso-8859-${part} iso_8859-${part} ${names}`,
      codePage(`iso-8859-${part}`, part === "1" || part === "9"),
    ]);
  }
  for (const page of WINDOWS) rows.push([`windows-${page} cswindows${page}`, codePage(`windows-${page}`)]);
  return new Map(rows.flatMap(([names, set]) => names.split(" ").map((name) => [name, set] as const)));
});

export const charset: Param<Charset> = {
  name: "encoding",
  type: STRING,
  read(value) {
    const found = charsets().get((value as string).trim().toLowerCase());
    if (!found) throw new CallError(`${preview(value)} is not the IANA name of a supported encoding`);
    return found;
  },
};
