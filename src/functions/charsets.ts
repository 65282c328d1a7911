// The character sets of `textencodebase64` and `textdecodebase64`, by their IANA names.

import type { Utf16 } from "../base/bytes.js";
import { joinBytes, latin1Bytes, lenientUtf8, textOfUnits, utf8Bytes, utf16Bytes } from "../base/bytes.js";
import { once } from "../base/lazy.js";
import packages from "../base/packages.cjs";
import { preview } from "../values/json.js";
import { STRING } from "../values/types.js";
import { CallError, type Param } from "./define.js";

export interface Charset {
  /** Gives U+FFFD for bytes that stand for nothing. */
  decode(bytes: Uint8Array): string;
  /** Undefined if the set lacks a character of the text. */
  encode(text: string): Uint8Array | undefined;
}

type Decode = Charset["decode"];

/** The runtime's decoder. Streaming avoids the shortcut in which some versions of Node take windows-1252 for Latin-1. */
const builtIn =
  (label: string): Decode =>
  (bytes) => {
    const decoder = new TextDecoder(label, { ignoreBOM: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };

function* singleBytes(): Generator<Uint8Array> {
  for (let byte = 0; byte <= 0xff; byte++) yield Uint8Array.of(byte);
}

function* singlesAndPairs(): Generator<Uint8Array> {
  yield* singleBytes();
  for (let pair = 0x8140; pair <= 0xfefe; pair++) yield Uint8Array.of(pair >> 8, pair & 0xff);
}

/** A set that encodes each character as the first of the `sequences` that decodes to it. */
function inverted(decode: Decode, sequences: () => Iterable<Uint8Array>): Charset {
  const codes = once(() => {
    const found = new Map<string, string>();
    for (const bytes of sequences()) {
      const character = decode(bytes);
      if (character !== "\ufffd" && !found.has(character)) found.set(character, textOfUnits(bytes));
    }
    return found;
  });
  return {
    decode,
    encode(text) {
      const pieces = Array.from(text, (character) => codes().get(character));
      return pieces.includes(undefined) ? undefined : latin1Bytes(pieces.join(""));
    },
  };
}

/** ASCII, with the bytes from 128 on given by `high`. */
function eightBit(high: (byte: number) => string | undefined): Charset {
  const decode: Decode = (bytes) =>
    textOfUnits(bytes).replace(/[\x80-\xff]/g, (byte) => high(byte.charCodeAt(0)) ?? "\ufffd");
  return inverted(decode, singleBytes);
}

/** The bytes that Node.js reads otherwise than browsers and Terraform do. */
const CORRECTIONS: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  "koi8-u": { 174: "\u045e", 190: "\u040e" },
  "windows-1253": { 170: "\ufffd" },
  "windows-1255": { 202: "\u05ba" },
};

/** The runtime reads ISO sets as their Windows cousins, and fills gaps with control and private-use characters. */
function codePage(label: string, hasControls = false): Charset {
  const characters = once(() => builtIn(label)(joinBytes([...singleBytes()])));
  const filler = label === "macintosh" ? /[\x80-\x9f]/ : /[\x80-\x9f\ue000-\uf8ff]/;
  return eightBit((byte) => {
    if (hasControls && byte < 0xa0) return String.fromCharCode(byte);
    return CORRECTIONS[label]?.[byte] ?? characters()[byte]?.replace(filler, "\ufffd");
  });
}

/** A package decodes these, as the runtime's tables differ widely between Node.js and browsers. */
function multiByte(label: string, sequences: () => Iterable<Uint8Array> = singlesAndPairs): Charset {
  const decoder = once(() => packages.multiByteCharsets().createMultibyteDecoder(label, true));
  // Terraform has none of the codes for private use.
  return inverted((bytes) => decoder()(bytes).replace(/[\ue000-\uf8ff]/g, "\ufffd"), sequences);
}

const utf16 = (encoding: Utf16): Charset => ({
  decode: builtIn(encoding),
  encode: (text) => utf16Bytes(text, encoding),
});

const UTF_16LE = utf16("utf-16le");
const UTF_16BE = utf16("utf-16be");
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
    ["utf-8 csutf8", { decode: lenientUtf8, encode: utf8Bytes }],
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
    ["shift_jis ms_kanji csshiftjis", multiByte("shift_jis")],
    ["euc-jp cseucpkdfmtjapanese", multiByte("euc-jp")],
    ["euc-kr cseuckr", multiByte("euc-kr")],
    ["gbk cp936 ms936 windows-936 csgbk", multiByte("gbk")],
    ["gb18030 csgb18030", multiByte("gb18030")],
    // Of two codes for one character, Terraform takes the later in this set.
    ["big5 csbig5", multiByte("big5", () => [...singlesAndPairs()].reverse())],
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
