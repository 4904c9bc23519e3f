// What a running program has met, as problems at the innermost line of the user's own files.
import type { Finding } from "lcdlab-wasm-firmware";
import { fileAt, type Flash } from "./flash.ts";
import type { Frame } from "./frames.ts";
import { EndlessComputing, JavaScriptAccessError } from "./interpreter.ts";
import { LIBRARY } from "./library.ts";

type Call = Pick<Frame, "path" | "line" | "name">;

/** A handler may fail with another message each time. */
const MAX_FINDINGS = 40;
const TOO_BIG = "Look for a huge list or string, or one that keeps growing.";

const HELPS: [RegExp, string][] = [
  [
    /^ImportError.*'(?:board|busio|digitalio|RPi|RPLCD|smbus2?)'/,
    "This is not MicroPython. Its LCD calls can be read instead.",
  ],
  [/^ImportError.*'pyb'/, "That is a pyboard's module. Only a Pico's and an ESP32's are here."],
  [/^ImportError: no module/, "If it is a library, give its file too."],
  [/^OSError.*(?:ENODEV|EIO)/, "Nothing answers at that I²C address. Only a backpack is on the bus."],
  [/^OSError.*ENOENT/, "If the program reads a file, give that file too."],
  [/^MemoryError/, `MicroPython is given 256 MB here. ${TOO_BIG}`],
];

/** What the program meets in place of a part, where that is more than nothing being connected. */
const WITHOUT: [RegExp, string][] = [
  [/^(?:network|socket|ssl|u?requests|ntptime|mip|umqtt|webrepl)$/, "It acts as if no network were in range."],
  [/^(?:bluetooth|espnow)$/, "It acts as if no other radio were in range."],
  [/^_thread$/, "A second thread never runs, so nothing that it would show is shown."],
  [/^rp2$/, "A PIO program never runs, so it moves no pin."],
  [/^(?:esp|esp32|machine\.mem\d+)$/, "What is set has no effect, and what is read is made up."],
  [/^machine\.SPI$/, "Only short writes, such as a shift register's, reach the pins. Reads give zeros."],
];

export class Findings {
  readonly all: Finding[] = [];
  readonly #subjects = new Set<string>();
  #lastAbsent = "";

  constructor(
    private readonly flash: Flash,
    private readonly now: () => number,
  ) {}

  #isNew(subject: string): boolean {
    return this.all.length < MAX_FINDINGS && this.#subjects.size < this.#subjects.add(subject).size;
  }

  /** `calls` are innermost first. */
  #add(code: Finding["code"], what: string, advice: string, calls: Call[]): void {
    const own = calls.flatMap(({ path, line, name }) => {
      const file = fileAt(this.flash, path);
      const within = name && name !== "<module>" ? `\`${name}\`, ` : "";
      return file ? [{ line: file.linesBefore + line, place: `${within}${file.name} line ${line}` }] : [];
    });
    const [innermost, ...callers] = own;
    if (code === "handler-exception" && !this.#isNew(`${what.split(":")[0]} ${innermost?.place}`)) return;
    const where = innermost ? ` (in ${innermost.place})` : "";
    const places = callers.slice(0, 4).map((it) => it.place);
    const help = `${advice} ${places.length > 0 ? `It was called from ${places.join("; ")}.` : ""}`.trim();
    this.all.push({ code, message: `${what}${where}.`, help, line: innermost?.line, time: this.now() });
  }

  /** `source` is "handler" or "task" for an exception that has not ended the program. */
  exception(traceback: string, source?: string): void {
    const lines = [...traceback.matchAll(/^ {2}File "(.*)", line (\d+)(?:, in (.*))?$/gm)];
    const last = lines.at(-1);
    const rest = last ? traceback.slice(last.index + last[0].length) : traceback.replace(/^Traceback.*/, "");
    const exception = rest.trim().slice(0, 500);
    const calls = lines.map(([, path = "", line, name = ""]) => ({ path, line: Number(line), name })).toReversed();
    const isAbsent = calls[0]?.path.startsWith(`${LIBRARY}/_absent`) && /^(?:OSError|OneWireError)/.test(exception);
    const advice = isAbsent
      ? `\`${this.#lastAbsent}\` is not simulated, so it fails as it would with the part missing. Catch that to go on.`
      : (HELPS.find(([pattern]) => pattern.test(exception))?.[1] ?? "");
    if (source === undefined) return this.#add("firmware", exception, advice, calls);
    const goesOn = `A board prints an exception in a ${source}, and goes on.`;
    this.#add("handler-exception", exception, `${goesOn} ${advice}`.trim(), calls);
  }

  absent(module: string, calls: () => Call[]): void {
    this.#lastAbsent = module;
    if (!this.#isNew(module)) return;
    const effect = WITHOUT.find(([names]) => names.test(module))?.[1] ?? "It acts as if nothing were connected.";
    this.#add("missing-part", `The program uses \`${module}\`, which is not simulated`, effect, calls());
  }

  watchdog(): void {
    const what = "The watchdog was not fed in time, so the board was reset";
    if (this.#isNew(what)) this.#add("assumption", what, "The program may have been waiting for a missing part.", []);
  }

  /** For what was thrown through the interpreter. */
  crash(fault: unknown): void {
    if (fault instanceof EndlessComputing) {
      const what = "The program went on computing without a sleep or a pin call, so it is ended here";
      this.#add("cut-short", what, "Look for an endless computation, or a huge list.", []);
    } else if (fault instanceof JavaScriptAccessError) {
      this.#add("firmware", "The program tried to use JavaScript, which no board has", "", []);
    } else if (fault instanceof WebAssembly.RuntimeError && /out of bounds/.test(fault.message)) {
      // The size of a list of 2**30 items or more overflows, and the interpreter writes past the end of its memory.
      this.#add("firmware", "MicroPython has run out of memory", TOO_BIG, []);
    } else {
      this.#add("firmware", `MicroPython has crashed (${String(fault)})`, "Look for a recursion without end.", []);
    }
  }
}
