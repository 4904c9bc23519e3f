// An element's memory view.
import type { Table } from "lcdlab-wasm-element";
import { make } from "./dom.ts";

export function memoryView(tables: Table[]): HTMLElement[] {
  return tables.flatMap(({ registers, rows }) => [
    make("p", {}, ...registers.map((text) => make("span", {}, text))),
    make(
      "table",
      {},
      ...rows.map(({ address, bytes }) =>
        make(
          "tr",
          {},
          make("th", {}, address),
          ...bytes.map(({ character, hex, isOnGlass, isPointedAt }) =>
            make(
              "td",
              { className: isOnGlass ? "shown" : "", ariaCurrent: isPointedAt || null },
              make("b", {}, character),
              hex,
            ),
          ),
        ),
      ),
    ),
  ]);
}
