// The modules that a board has, as files of Python in a folder that the program does not see.
import absent from "./modules/absent.py";
import absentDevices from "./modules/absent_devices.py";
import absentPeripherals from "./modules/absent_peripherals.py";
import absentRadios from "./modules/absent_radios.py";
import analogue from "./modules/analogue.py";
import asyncio from "./modules/asyncio.py";
import clocks from "./modules/clocks.py";
import gc from "./modules/gc.py";
import i2c from "./modules/i2c.py";
import machine from "./modules/machine.py";
import micropython from "./modules/micropython.py";
import native from "./modules/native.py";
import os from "./modules/os.py";
import pins from "./modules/pins.py";
import runtime from "./modules/runtime.py";
import select from "./modules/select.py";
import spi from "./modules/spi.py";
import startup from "./modules/startup.py";
import sys from "./modules/sys.py";
import tasks from "./modules/tasks.py";
import time from "./modules/time.py";

/** The folder that is `/` to the program. */
export const ROOT = "/flash";
const FOLDER = "/board";
/** The library's folder, as the interpreter names it both before and after it takes `ROOT` for its root. */
export const LIBRARY = `/..${FOLDER}`;

/** They import one another with a `_` before these names. */
const INNER = {
  absent,
  absent_devices: absentDevices,
  absent_peripherals: absentPeripherals,
  absent_radios: absentRadios,
  analogue,
  clocks,
  gc,
  i2c,
  micropython,
  native,
  pins,
  runtime,
  spi,
  startup,
  sys,
  tasks,
  time,
};

/** The modules that are not simulated, under the file that describes each in a class of its name. */
const ABSENT = {
  absent_devices: "_onewire dht ds18x20 neopixel onewire",
  absent_peripherals: "_thread esp esp32 rp2",
  absent_radios: "bluetooth espnow mip network ntptime requests socket ssl umqtt urequests webrepl",
};

/** Other names of modules. The port knows those of its own, such as `ujson`, and startup.py replaces some. */
const ALIASES = {
  _time: "time",
  asyncio: "uasyncio",
  bluetooth: "ubluetooth",
  socket: "usocket",
  ssl: "ussl tls",
  umqtt: "umqtt/simple umqtt/robust",
};

function each(table: Record<string, string>, text: (key: string, name: string) => string): [string, string][] {
  return Object.entries(table).flatMap(([key, names]) =>
    names.split(" ").map((name): [string, string] => [name, text(key, name)]),
  );
}

const MODULES = new Map([
  ...Object.entries(INNER).map(([name, text]): [string, string] => [`_${name}`, text]),
  ...Object.entries({ asyncio, machine, os, select }),
  ...each(ABSENT, (file, name) => `__import__("_absent").fill(globals(), "_${file}", "${name}")`),
  ...each(ALIASES, (module) => `from ${module} import *`),
]);

export const isInLibrary = (module: string): boolean => MODULES.has(module);

/** Each file's path and text. */
export function libraryFiles(): [string, string][] {
  const isPackage = (name: string) => [...MODULES.keys()].some((it) => it.startsWith(`${name}/`));
  return Array.from(MODULES, ([name, text]) => [
    `${FOLDER}/${name}${isPackage(name) ? "/__init__" : ""}.py`,
    // A board's own modules come from no file.
    `${text}\ndel __file__\n`,
  ]);
}
