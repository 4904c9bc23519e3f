// The module's size, from what the program gave to the code that is moving its pins.
//
// It does not recognise a size in a tuple, under names in another language, or in a global.
import type { Frame } from "./frames.ts";

export type Size = [columns: number, rows: number];

/** No other pair is believed: it may be a keypad's, a game's, or the right one the wrong way round. */
const SIZES = new Set("8x1 8x2 12x2 16x1 16x2 16x4 20x1 20x2 20x4 24x1 24x2 40x1 40x2".split(" "));
const SETS_UP = /^_*(?:lcd_?)?(?:init\w*|begin|setup)_*$/i;
/** What may stand around the word that matters, as in `num_lines`, `_lcdCols` and `row_count`. */
const PADDING = /_|\d|num(?:ber)?|of|lcd|disp(?:lay)?|screen|total|max|count|size|^n/g;

/** The words for columns and for rows. */
type Words = [RegExp, RegExp];
const CELLS: Words = [/^(?:col(?:umn)?s|chars|characters)$/, /^(?:rows|lines)$/];
/** Anything has a width, so these count only for the object that is nearest to the pins. */
const EXTENTS: Words = [/^(?:col(?:umn)?s|chars|characters|width)$/, /^(?:rows|lines|height)$/];
/** Among attributes, these would be the cursor's place. */
const PARAMETERS: Words = [/^(?:col(?:umn)?s?|chars|characters|width)$/, /^(?:rows?|lines?|height)$/];

function sizeAmong(numbers: Map<string, number> | undefined, words: Words): Size | undefined {
  const [columns = [], rows = []] = words.map((word) => {
    const named = [...(numbers ?? [])].filter(([name]) => word.test(name.toLowerCase().replace(PADDING, "")));
    return named.map(([, number]) => number);
  });
  const isClear = new Set(columns).size === 1 && new Set(rows).size === 1;
  return isClear && SIZES.has(`${columns[0]}x${rows[0]}`) ? [columns[0]!, rows[0]!] : undefined;
}

/** `frames` are those of the user's files, innermost first. */
export function statedSize(frames: Frame[]): Size | undefined {
  const nearest = frames.find((it) => it.self)?.self;
  const setUp = frames.find((it) => SETS_UP.test(it.name));
  const unfinished = new Set(frames.filter((it) => it.name === "__init__").map((it) => it.self));
  for (const frame of frames) {
    // While an object is being made, only what it was given counts: Arduino's constructor calls `begin(16, 1)`.
    const isMade = !unfinished.has(frame.self);
    const isNearest = frame === setUp || (frame.self !== 0 && frame.self === setUp?.self);
    const isGiven = isMade ? SETS_UP.test(frame.name) : frame.name === "__init__";
    const given = isGiven && sizeAmong(frame.numbers(), isNearest ? PARAMETERS : CELLS);
    const size = given || (isMade && sizeAmong(frame.attributes(), frame.self === nearest ? EXTENTS : CELLS));
    if (size) return size;
  }
  return undefined;
}
