// `lcdlab/markdown-it`, for VitePress, Eleventy and anything else built on it.
import { readFileSync } from "node:fs";
import { draw, type Options } from "./block.ts";

export type { Options };

/** As much of markdown-it, and of what VitePress and Eleventy tell it, as is needed here. */
interface Token {
  type: string;
  info: string;
  content: string;
  map: [number, number] | null;
}

interface State {
  src: string;
  tokens: Token[];
  Token: new (type: string, tag: string, nesting: 0) => Token;
  env?: { [other: string]: unknown; path?: string; page?: { inputPath?: string } };
}

interface MarkdownIt {
  core: { ruler: { push(name: string, rule: (state: State) => void): void } };
}

/** How many lines of front matter were taken off `file` to leave `rest`. */
function linesBefore(file: string | undefined, rest: string): number {
  try {
    const whole = readFileSync(file ?? "", "utf8").replaceAll("\r\n", "\n");
    return whole.endsWith(rest) ? whole.split("\n").length - rest.split("\n").length : 0;
  } catch {
    return 0;
  }
}

export default function markdownItLcd(markdown: MarkdownIt, options: Options = {}): void {
  markdown.core.ruler.push("lcd", (state) => {
    const file = state.env?.path ?? state.env?.page?.inputPath;
    let before: number | undefined;
    state.tokens = state.tokens.flatMap((token) => {
      if (token.type !== "fence") return token;
      const line = (before ??= linesBefore(file, state.src)) + (token.map?.[0] ?? 0) + 1;
      const drawn = draw({ words: token.info, script: token.content, file, line }, options);
      if (!drawn) return token;
      // Or Vue would look for a component of that name.
      const content = `${drawn.html.replace("<lcd-display", "$& v-pre")}\n`;
      const picture = Object.assign(new state.Token("html_block", "", 0), { content });
      // No highlighter knows the language.
      return drawn.keepsSource ? [Object.assign(token, { info: "" }), picture] : picture;
    });
  });
}
