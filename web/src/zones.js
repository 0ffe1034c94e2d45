// Gives the program its time zones, in the page and in a worker alike.

/** Go reads its zones from the zip file that the variable ZONEINFO names. */
export const ZONE_FILE = "/zoneinfo.zip";

/**
 * Adds that one file to Go's otherwise empty file system.
 * @param {() => Promise<Zones>} load
 * @returns {() => Promise<string>} loads it if need be, and gives the cause of a failure, or ""
 */
export function offerZones(load) {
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
    const zones = zip ?? (await load());
    if (typeof zones === "string") return zones;
    zip = zones;
    return "";
  };
}
