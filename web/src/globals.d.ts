/** A packed file of the site, with its size in bytes as it is stored and when it is unpacked. */
interface Asset {
  url: string;
  size: number;
  unpacked: number;
  /** A smaller file with the same content. Only programs have one, and not under `make run`. */
  brotli?: Asset;
}

/** Set by the site builder: the files whose names carry a hash, the tables below, and worker.js. */
declare const ASSETS: Record<"app" | "painter" | "marker" | "zones", Asset>;
/** The address of each poster but the first screen's, by its link. */
declare const POSTERS: Record<string, string>;
/** See markup.LinkHints. */
declare const HINTS: {
  attributes: Record<string, { name: string; value: string; isList?: boolean }>;
  frameKeys: string[];
};
declare const WORKER_SCRIPT: string;
/** The browsers that the site supports, in words. */
declare const OLDEST_BROWSERS: string;

/** The database of the time zones, or why it could not be had and what to do. */
type Zones = Uint8Array | string;

/** From Go's wasm_exec.js, which the site builder takes from the toolchain. */
declare module "wasm_exec" {}
declare class Go {
  importObject: WebAssembly.Imports;
  env: Record<string, string>;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Set by wasm/app or wasm/marker in a worker. */
declare function answer(request: Uint8Array): void;

/** What wasm/app hands to the loader once it runs. */
interface App {
  solve(ticket: number, link: string): void;
  setLink(link: string, isText: boolean): void;
  /** Takes files that were dropped or chosen, or with no name a pasted text. */
  open(names: string[], contents: Uint8Array[]): void;
  /** Takes the one file, to pack it for SCORM. */
  oneFileMade(link: string, name: string, content: Uint8Array): void;
  /** The page is being hidden or closed. */
  leave(): void;
  setSurroundings(visible: boolean, dark: boolean, reducedMotion: boolean): void;
  layoutChanged(): void;
  setPrinting(now: boolean): void;
  painterChanged(painter: Painter | null): void;
  /** The canvas shows the last frame that was given to the painter. */
  painterCaughtUp(): void;
}

/** What a course platform offers a SCORM 1.2 package. Each function answers with text, such as "true". */
interface ScormAPI {
  LMSInitialize(empty: ""): unknown;
  LMSGetValue(key: string): unknown;
  LMSSetValue(key: string, value: string): unknown;
  LMSCommit(empty: ""): unknown;
  LMSFinish(empty: ""): unknown;
}

interface Painter {
  largestSide: number;
  /** Keeps the frame. Takes the canvas's size in its own pixels, then in CSS pixels its place. Returns false until it shows. */
  paint(
    frame: Uint8Array,
    width: number,
    height: number,
    left: number,
    top: number,
    shownWidth: number,
    shownHeight: number,
  ): boolean;
}

interface Window {
  checkpointLab: { ready: Promise<void>; solve(link: string): Promise<object> };
  checkpointLabLoader?: object;
  API?: ScormAPI;
  /** Gives the program its time zones, and resolves to the cause of a failure, or "". */
  checkpointLabZones(): Promise<string>;
  /** Set by wasm/app. */
  useZones(database: Uint8Array): void;
  trustedTypes?: { createPolicy(name: string, rules: object): unknown };
}
