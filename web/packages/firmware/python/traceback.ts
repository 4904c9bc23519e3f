// An exception, as a problem at the innermost line of the user's own files.
import type { Failure, PythonFile } from "lcdlab-wasm-firmware";

const HELPS: [RegExp, string][] = [
  [/^ImportError.*'u?asyncio'/, "asyncio is not simulated. Use a loop, or a Timer."],
  [
    /^ImportError.*'(?:board|busio|digitalio|RPi|RPLCD|smbus2?)'/,
    "This is not MicroPython. Its LCD calls can be read instead.",
  ],
  [
    /^ImportError: no module/,
    "If it is a library, give its file too. Of a board's own modules, only `machine` and `time` are here.",
  ],
  [
    /^(?:ImportError: can't import name|AttributeError: 'module')/,
    "Of `machine`, only Pin, I2C, SoftI2C, ADC, Timer, PWM and RTC are simulated.",
  ],
  [/^OSError.*(?:ENODEV|EIO)/, "Nothing answers at that I²C address. Only a backpack is on the bus."],
  [/^MemoryError/, "MicroPython is given 256 MB here. Look for a list or a string that keeps growing."],
];

/** `folder` is where the user's `files` are. */
export function describe(traceback: string, files: PythonFile[], folder: string, time: number): Failure {
  const frames = [...traceback.matchAll(/^ {2}File "(.*)", line (\d+)(?:, in (.*))?$/gm)];
  const last = frames.at(-1);
  const exception = (last ? traceback.slice(last.index + last[0].length) : traceback).trim().slice(0, 500);
  const own = frames.flatMap(([, path = "", line, name]) => {
    const file = files.find((it) => path.replace(`${folder}/`, "") === it.name);
    const within = name && name !== "<module>" ? `\`${name}\`, ` : "";
    return file ? [{ line: file.linesBefore + Number(line), place: `${within}${file.name} line ${line}` }] : [];
  });
  const [innermost, ...callers] = own.toReversed();
  const where = innermost ? ` (in ${innermost.place})` : "";
  const called =
    callers.length > 0
      ? `It was called from ${callers
          .slice(0, 4)
          .map((it) => it.place)
          .join("; ")}.`
      : "";
  const help = `${HELPS.find(([pattern]) => pattern.test(exception))?.[1] ?? ""} ${called}`.trim();
  return { message: `${exception}${where}.`, help, line: innermost?.line, time, isError: true };
}
