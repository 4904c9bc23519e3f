// The text of an element's memory view.
import type { State } from "./lcdlab.ts";

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

/** The counters, and DDRAM or the current page, with brackets round the byte that is pointed at. */
export function describe({ chips }: State): string {
  const lines = chips.flatMap((chip) => {
    const dump = (bytes: number[], first: number, length: number, marked: number): string => {
      const cell = (byte: number, at: number): string => (first + at === marked ? `[${hex(byte)}]` : ` ${hex(byte)} `);
      return bytes
        .slice(first, first + length)
        .map(cell)
        .join("")
        .replaceAll("  ", " ")
        .replace(/ ?(\[..\]) ?/, "$1");
    };
    if ("page" in chip) {
      const first = chip.page * 64;
      return [
        `Page ${chip.page}  Y ${chip.y}  start line ${chip.start_line}`,
        ...[0, 32].map((y) => dump(chip.ram, first + y, 32, first + chip.y)),
      ];
    }
    const flags = (["d", "c", "b", "i_d", "s", "dl", "n", "f"] as const).map(
      (name) => `${name.toUpperCase().replace("_", "/")} ${Number(chip[name])}`,
    );
    const row = (first: number): string =>
      `${hex(first)}:${dump(chip.ddram, first, 40, chip.ram === "ddram" ? chip.ac : -1)}`;
    return [`AC ${hex(chip.ac)} (${chip.ram.toUpperCase()})  ${flags.join("  ")}`, row(0), row(chip.n ? 0x40 : 40)];
  });
  return lines.join("\n");
}
