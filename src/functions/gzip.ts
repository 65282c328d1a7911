import { hexBytes, joinBytes } from "../base/bytes.js";
import packages from "../base/packages.cjs";
import { LimitError, MAX_TEXT } from "../diagnostics/limits.js";
import { CallError } from "./define.js";

/** No name, no time, and an unknown operating system. */
const HEADER = "1f8b08000000000000ff";
const EMPTY_LAST_BLOCK = "010000ffff";
/** A gzip stream ends with the checksum and the length of the data. */
const TRAILER_BYTES = 8;
/** How zlib is asked for gzip and no other wrapper, with the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

/** Framed as Terraform does it: the data is flushed, and an empty block ends it. */
export function gzip(bytes: Uint8Array): Uint8Array {
  const { Deflate, Z_FINISH, Z_SYNC_FLUSH } = packages.pako();
  const deflate = new Deflate({ windowBits: GZIP_WINDOW_BITS });
  deflate.push(bytes, Z_SYNC_FLUSH);
  const data = joinBytes(deflate.chunks).subarray(HEADER.length / 2);
  deflate.push(new Uint8Array(), Z_FINISH);
  const trailer = deflate.result.subarray(-TRAILER_BYTES);
  return joinBytes([hexBytes(HEADER), data, hexBytes(EMPTY_LAST_BLOCK), trailer]);
}

/** Throws `LimitError` as soon as the data grows past the longest text. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const inflate = new (packages.pako().Inflate)({ windowBits: GZIP_WINDOW_BITS });
  const pieces: Uint8Array[] = [];
  let length = 0;
  inflate.onData = (piece) => {
    length += piece.length;
    if (length > MAX_TEXT) throw new LimitError("text");
    pieces.push(piece);
  };
  if (inflate.push(bytes, true)) return joinBytes(pieces);
  const isCutShort = inflate.err === packages.pako().Z_BUF_ERROR;
  throw new CallError(`the data is not gzip: ${isCutShort ? "unexpected end of file" : inflate.msg}`, 0);
}
