// Times and frequencies as users type them. What cannot be read is thrown as a sentence.

const TIMES = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6, s: 1e9, min: 60e9 };
const FREQUENCIES = { hz: 1, khz: 1e3, mhz: 1e6 };

function read(text: string, units: Record<string, number>): number {
  const [, number, unit] = /^\s*(\d+(?:\.\d*)?|\.\d+)\s*(\p{L}*)\s*$/u.exec(text.toLowerCase()) ?? [];
  return Number(number) === 0 && unit === "" ? 0 : Number(number) * Number(units[unit ?? ""]);
}

/** In nanoseconds. */
export function readTime(text: string): number {
  const time = read(text, TIMES);
  if (!(time <= 60 * TIMES.min)) throw `\`${text}\` is not a time of up to an hour, such as 65ms or 2s.`;
  return Math.round(time);
}

/** In hertz. */
export function readClock(text: string): number {
  const hertz = /^\d{5,}$/.test(text) ? Number(text) : read(text, FREQUENCIES);
  if (!(hertz >= 32e3 && hertz <= 32e6)) throw `\`${text}\` is not a clock from 32kHz to 32MHz, such as 8MHz.`;
  return hertz;
}
