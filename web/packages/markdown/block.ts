// What the Markdown plugins share. The work is done by the playground's own wasm.
import { drawBlock, initSync } from "lcdlab-wasm-tools";
import { readFileSync } from "node:fs";

/** Filled in by bundle.mjs. */
declare const TOOLS_WASM: string;

/** Words that hold for every block, as if they stood after its fence. */
export type Options = Partial<
  Record<
    | "source"
    | "glass"
    | "still"
    | "strict"
    | "live"
    | "autoplay"
    | "loop"
    | "controls"
    | "memory"
    | "console"
    | "editable"
    | "problems"
    | "playground",
    boolean
  >
>;

/** @internal */
export interface Fence {
  words: string;
  script: string;
  file: string | undefined;
  /** Of the opening fence, counted from 1. */
  line: number;
}

let isLoaded = false;

/**
 * Gives nothing for a block that is to be left alone, and throws for a broken one.
 * @internal
 */
export function draw(fence: Fence, options: Options): { html: string; keepsSource: boolean } | undefined {
  if (!/^\s*lcd\b/i.test(fence.words)) return undefined;
  if (!isLoaded) initSync({ module: readFileSync(new URL(`../site/${TOOLS_WASM}`, import.meta.url)) });
  isLoaded = true;
  const words = Object.entries(options).flatMap(([word, isOn]) => (isOn ? word : []));
  const drawn = drawBlock([fence.words, ...words].join(" "), fence.script);
  for (const complaint of drawn?.complaints ?? []) {
    const line = fence.line + complaint.line;
    const message = `${fence.file ?? "Markdown"}:${line}: ${complaint.text}`;
    if (complaint.isFatal) throw Object.assign(new Error(message), { file: fence.file, line });
    console.warn(message);
  }
  return drawn;
}
