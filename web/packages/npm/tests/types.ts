// Type-checked by `cargo xtask test packages`, against the installed npm tarball.
import { Lcd, type State } from "lcdlab";
import type { LcdDisplay } from "lcdlab/element";
import markdownItLcd from "lcdlab/markdown-it";
import remarkLcd from "lcdlab/remark";

export const plugins = [markdownItLcd, remarkLcd({ live: true })];

const element: LcdDisplay = document.createElement("lcd-display");
element.lcd = (await Lcd.create("20x4")).command(0x38).data("Hi");
export const state: State | undefined = element.lcd?.state;
// @ts-expect-error There is no such chip to select.
element.lcd?.select("middle");
