/** Set by the site builder: where the hashed files are, and the wasm files' sizes. */
declare const ASSETS: Record<"app" | "worker" | "workerScript", { url: string; size: number }>;

/** From Go's wasm_exec.js, which the site builder takes from the toolchain. */
declare module "wasm_exec" {}
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Set by wasm/worker. */
declare function answer(request: Uint8Array): void;

/** What wasm/app hands to the loader once it runs. */
interface App {
  solve(link: string, resolve: (solution: object) => void, reject: (error: Error) => void): void;
  receive(link: unknown): void;
  setVisible(visible: boolean): void;
  contextLost(): void;
}

interface Window {
  checkpointLab: { ready: Promise<void>; solve(link: string): Promise<object> };
  checkpointLabHost?: object;
}
