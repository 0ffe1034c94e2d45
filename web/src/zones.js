// Gives the program its time zones, which only a plan needs. They come from the site and
// not from the browser, so that a link means the same instants everywhere.
import { unpacked } from "./download.js";

/** Go reads its zones from the zip file that the variable ZONEINFO names. */
export const ZONE_FILE = "/zoneinfo.zip";

/**
 * Adds that one file to Go's otherwise empty file system.
 * @param {string} url
 * @returns {() => Promise<string>} downloads it if need be, and gives the cause of a failure, or ""
 */
export function offerZones(url) {
  /** @type {Uint8Array | undefined} */
  let zip;
  /** @typedef {(error: object | null, result?: unknown) => void} Callback */
  const { open } = fs;
  Object.assign(fs, {
    /** @type {(path: string, flags: number, mode: number, done: Callback) => void} */
    open: (path, flags, mode, done) => (zip && path === ZONE_FILE ? done(null, 3) : open(path, flags, mode, done)),
    /** @type {(file: number, done: Callback) => void} */
    close: (_, done) => done(null),
    /** @type {(file: number, done: Callback) => void} */
    fstat(_, done) {
      const unused = "dev ino mode nlink uid gid rdev blksize blocks atimeMs mtimeMs ctimeMs".split(" ");
      done(null, { ...Object.fromEntries(unused.map((key) => [key, 0])), size: zip?.length, isDirectory: () => false });
    },
    /** @type {(file: number, into: Uint8Array, offset: number, length: number, from: number, done: Callback) => void} */
    read(_, into, offset, length, from, done) {
      const part = zip?.subarray(from, from + length) ?? [];
      into.set(part, offset);
      done(null, part.length);
    },
  });
  return async () => {
    try {
      zip ??= new Uint8Array(await new Response(await unpacked(url)).arrayBuffer());
      return "";
    } catch (error) {
      return /** @type {Error} */ (error).message;
    }
  };
}
