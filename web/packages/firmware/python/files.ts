// A program's files, and what is done to their text before MicroPython sees it.
import type { PythonFile } from "lcdlab-wasm-firmware";

const FILE_MARK = /^# -{2,} file: (.+\.[Pp][Yy]) -{2,}\s*$/;

/** One text may hold several files, each after a line `# ---- file: NAME.py ----`. The first is the program. */
export function splitFiles(whole: PythonFile): PythonFile[] {
  const files: PythonFile[] = [{ ...whole, text: "" }];
  for (const [index, line] of whole.text.split("\n").entries()) {
    const name = FILE_MARK.exec(line)?.[1];
    if (name) files.push({ name, text: "", linesBefore: whole.linesBefore + index + 1 });
    else files.at(-1)!.text += `${line}\n`;
  }
  const hasCode = /^\s*[^#\s]/m.test(files[0]!.text);
  return hasCode || files.length === 1 ? files : files.slice(1);
}

const COMMENT_OR_STRING = /#.*|("""|''')(?:\\[^]|[^\\])*?\1|(["'])(?:\\[^]|[^\\\n])*?\2/;
// A bare `:=` must stay the whole of its condition.
const CHANGED =
  /(?<![\w.\x80-\uffff])(?:while\b(?!\s*\w+\s*:=)|pass\b|@micropython\.(?:native|viper)\b)(?![\x80-\uffff])/;
const TOKENS = new RegExp(`${COMMENT_OR_STRING.source}|(${CHANGED.source})`, "g");

/**
 * This build of MicroPython calls nothing as it loops, so a loop could neither take time, be ended,
 * nor let a timer fire. Each `while` and `pass` is given a call that does. The decorators for machine
 * code, which it cannot make, are taken out. Every line keeps its number.
 */
export function withTurns(text: string): string {
  return text.replace(TOKENS, (token, _long, _short, word?: string) => {
    if (word === undefined) return token;
    return word === "while" ? "while __turn__() and " : word === "pass" ? "__turn__()" : "";
  });
}

const PIN_VARIABLE = /\b(\w{1,40}) *= *(?:machine\.)?Pin\( *["']?(\w+)/g;

/** The name and the pin of each `cs1 = Pin(26)`. */
export function pinVariables(text: string): [variable: string, pin: string][] {
  const code = text.replace(/#.*/g, "");
  return Array.from(code.matchAll(PIN_VARIABLE), ([, variable, pin]) => [variable!, pin!]);
}
