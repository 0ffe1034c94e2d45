/** A file of the site, with its size in bytes. */
interface Asset {
  url: string;
  size: number;
}

/** Set by the site builder: the files whose names carry a hash, the names of the views, and worker.js. */
declare const ASSETS: Record<"app" | "painter" | "zones", Asset>;
/** The address of each poster but the first screen's, by its link. */
declare const POSTERS: Record<string, string>;
declare const VIEWS: string[];
declare const WORKER_SCRIPT: string;

/** The zip file of the time zones, or why it could not be had and what to do. */
type Zones = Uint8Array | string;

/** From Go's wasm_exec.js, which the site builder takes from the toolchain. */
declare module "wasm_exec" {}
declare class Go {
  importObject: WebAssembly.Imports;
  env: Record<string, string>;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare const fs: { open(path: string, flags: number, mode: number, done: (error: object | null) => void): void };

/** Set by wasm/app in a worker. */
declare function answer(request: Uint8Array): void;

/** What wasm/app hands to the loader once it runs. */
interface App {
  solve(ticket: number, link: string): void;
  setLink(link: string, isText: boolean): void;
  /** Takes a dropped file, or with no name a pasted text. Others counts the further files that came with it. */
  open(name: string, content: Uint8Array, others: number): void;
  setSurroundings(visible: boolean, dark: boolean, reducedMotion: boolean): void;
  layoutChanged(): void;
  setPrinting(now: boolean): void;
  painterChanged(painter: Painter | null): void;
  /** The canvas shows the last frame that was given to the painter. */
  painterCaughtUp(): void;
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
  /** Gives the program its time zones, and resolves to the cause of a failure, or "". */
  checkpointLabZones(): Promise<string>;
  trustedTypes?: { createPolicy(name: string, rules: object): unknown };
}
