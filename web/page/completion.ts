// The editor's list of completions. What they are comes from Rust.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";

export interface Completions {
  /** How much of the word is already typed. */
  length: number;
  options: { label: string; detail: string }[];
}

export function completion(complete: (before: string) => Completions): Extension {
  const suggest = ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const { length, options } = complete(state.sliceDoc(0, pos));
    const opensGlyph = state.sliceDoc(pos - 1, pos) === "{" && options[0]?.detail === "glyph";
    return length > 0 || explicit || opensGlyph ? { from: pos - length, options } : null;
  };
  return [
    // Enter always ends the line, since a bare byte or a whole keyword may still have offers.
    autocompletion({ override: [suggest], icons: false, selectOnOpen: false }),
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}
