// What a MicroPython program finds on its board: the start, the modules, and the parts that are missing.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "./command.mjs";
import { DRIVER, project, runMain, withCode } from "./python.mjs";

test("boot.py runs first and shares its globals, whichever is given first", () => {
  const boot = "from lcd import *\nword = machine.__name__";
  const main = "print(word, __name__)";
  for (const files of [
    { "boot.py": boot, "main.py": main },
    { "main.py": main, "boot.py": boot },
    { "other.py": main, "boot.py": boot, "main.py": "1 / 0" },
    { "src/main.py": main, "src/boot.py": boot },
    { "boot.py": `${boot}\n${main}` },
  ]) {
    const { serial, faults } = run(project({ ...files, "lcd.py": DRIVER }));
    assert.deepEqual([serial, faults], ["machine __main__\n", []], Object.keys(files).join());
  }
});

test("the root holds the program's files and no others, and packages import", () => {
  const main = `import lcd, os, tool, flat, dht, json
from shop.till import total
with open("/log.txt", "w") as file: file.write("kept")
os.chdir("shop")
print(sorted(os.listdir("/")), os.getcwd(), open("../log.txt").read(), total, tool.it, dht.it, json.dumps(1))`;
  const files = {
    "main.py": main,
    "lcd.py": DRIVER,
    "lib/tool.py": "it = 1",
    "lib/dht.py": "it = 2",
    "drivers/flat.py": "from neopixel import own",
    "drivers/neopixel.py": "own = 1",
    "shop/__init__.py": "",
    "shop/till.py": "from .json import price\ntotal = 2 * price",
    "shop/json.py": "price = 21",
  };
  const listed = "['drivers', 'lcd.py', 'lib', 'log.txt', 'main.py', 'shop']";
  assert.equal(run(project(files)).serial, `${listed} /shop kept 42 1 2 1\n`);
});

test("a file's errors have a board's numbers, and a module names no file", () => {
  const main = `import os, errno, dht
for call, path in ((os.stat, "absent"), (open, "absent"), (os.mkdir, "lcd.py")):
    try: call(path)
    except OSError as fault: print(errno.errorcode[fault.errno])
print(os, dht)`;
  assert.equal(runMain(main).serial, "ENOENT\nENOENT\nEEXIST\n<module 'os'> <module 'dht'>\n");
});

test("importing what a board has gets no note, and a name that it lacks is an error", () => {
  const main = `import network, urequests, requests, dht, onewire, ds18x20, ntptime, socket, usocket, ssl, ussl, mip
import rp2, esp, esp32, neopixel, framebuf, _thread, bluetooth, ubluetooth, espnow, webrepl, umqtt.simple
import uos, usys, utime, uselect, uasyncio, ujson, ure, urandom, ustruct, ubinascii, uerrno, uio, ucollections
from umqtt.robust import MQTTClient
from machine import SPI, SoftSPI, UART, WDT, I2S, DAC, TouchPad, SDCard, Signal, mem32, deepsleep, unique_id
from machine import Pinn`;
  const report = runMain(main);
  assert.deepEqual([report.first.line, withCode(report, "missing-part")], [7, []]);
});

test("a missing part acts as one, with one note at the line that first uses it", () => {
  const main = `import network, dht, urequests, onewire, ds18x20, asyncio, socket, neopixel, bluetooth
def fails(call, *arguments):
    try: call(*arguments)
    except OSError as fault: return fault.errno
radio = network.WLAN(network.STA_IF)
radio.active(True)
radio.connect("home", "secret")
print(radio.active(), radio.isconnected(), radio.status())
print(fails(dht.DHT22(machine.Pin(9)).measure), fails(urequests.get, "anywhere"))
async def later():
    print(ds18x20.DS18X20(onewire.OneWire(machine.Pin(8))).scan())
asyncio.run(later())
print(machine.UART(1, 9600).read(), machine.time_pulse_us(machine.Pin(6), 1, 500))
lights = neopixel.NeoPixel(machine.Pin(7), 2)
lights.fill((1, 2, 3))
print(lights[1], bytes(bluetooth.UUID(0x4142)))
socket.socket().accept()
print("never")`;
  const report = runMain(main);
  assert.equal(report.serial, "True False -2\n110 -2\n[]\nNone -2\n(1, 2, 3) b'BA'\n");
  const notes = withCode(report, "missing-part").map((it) => `${/`(.*?)`/.exec(it.message)[1]} ${it.line}`);
  const first = ["network 7", "dht 4", "urequests 4", "ds18x20 12", "machine.UART 14", "machine.time_pulse_us 14"];
  assert.deepEqual([report.faults, notes], [[], [...first, "neopixel 16", "socket 18"]]);
  assert.match(runMain("import ntptime\nntptime.settime()").first.message, /line 3.*`ntptime` is not simulated/s);
});

test("the rest of the board's modules answer as a Pico's do", () => {
  const main = `import micropython, os, sys, gc, time, select
from machine import *
micropython.alloc_emergency_exception_buf(100)
micropython.schedule(print, "scheduled")
time.sleep_ms(1)
lamp = PWM(Pin(9), freq=50, duty_u16=16384)
print(lamp.freq(), lamp.duty_u16(), lamp.duty_ns() // 10**6, Pin.board.GP9 is Pin(9) is Pin("GP9"))
RTC().init((2030, 5, 6, 7, 8, 9, 0, 0))
print(time.localtime()[:6], os.uname().sysname, sys.platform, gc.mem_free() < 10**6)
Signal(Pin(9, Pin.OUT), invert=True).off()
keys = select.poll()
keys.register(sys.stdin, select.POLLIN)
print(Pin(9).value(), keys.poll(20), "js" in globals())
try: time.sleep_ms("1")
except TypeError as fault: sys.print_exception(fault)`;
  const traceback = `Traceback (most recent call last):\n  File "main.py", line 15, in <module>\n`;
  assert.equal(
    runMain(main).serial,
    `scheduled\n50 16384 5 True\n(2030, 5, 6, 7, 8, 9) rp2 rp2 True\n1 [] False\n${traceback}TypeError: can't convert str to int\n`,
  );
});

test("a module is the same under its name with a `u`, and a data file is left as it is", () => {
  const main = `import os, uos, time, utime, select, uselect, sys, usys, umachine, _onewire
print(os.uname() == uos.uname(), time is utime, uselect.poll().poll(1) == [], sys is usys, machine is umachine, _onewire.reset(0))
print(open("words.txt").read().strip())`;
  const { serial } = run({ "main.py": main, "words.txt": "while you pass" });
  assert.equal(serial, "True True True True True False\nwhile you pass\n");
});

test("a reset, a deep sleep and the watchdog start the program again, with its files kept", () => {
  const main = `import machine
with open("starts", "a") as file: file.write("x")
starts = len(open("starts").read())
print(starts, machine.reset_cause(), machine.RTC().memory())
try:
    if starts == 1: machine.reset()
    machine.RTC().memory(b"m")
    if starts == 2: machine.deepsleep(50)
    if starts == 3:
        machine.WDT(timeout=100)
        sleep_ms(200)
finally:
    show(1, "start %d" % starts)`;
  const { serial, rows, faults } = runMain(main);
  assert.deepEqual([serial, rows[1], faults], ["1 1 b''\n2 3 b''\n3 4 b'm'\n4 3 b'm'\n", "start 4", []]);
});

test("a display on a shift register is found behind SPI, and outlives a reset", () => {
  const main = `from time import sleep_ms
bus = machine.SPI(0, 1_000_000, sck=machine.Pin(2), mosi=machine.Pin(3))
latch = machine.Pin(5, machine.Pin.OUT)
def send(rs, *nibbles):
    for nibble in nibbles:
        for enable in (0, 4, 0):
            bus.write(bytes([nibble << 4 | enable | rs << 1]))
            latch.on()
            latch.off()
        sleep_ms(5)
sleep_ms(50)
send(0, 3, 3, 3, 2, 2, 8, 0, 12, 0, 6, 0, 1)
for byte in b"Reset cause %d" % machine.reset_cause(): send(1, byte >> 4, byte & 15)
if machine.reset_cause() == machine.PWRON_RESET: machine.reset()`;
  const { rows, faults } = run({ "main.py": main });
  assert.deepEqual([rows[0], faults], ["Reset cause 3", []]);
});

test("an exception in a handler is printed and is one warning, and the program goes on", () => {
  const main = `def faulty(timer):
    raise ValueError("no")
machine.Timer(period=400, callback=faulty)
try: sleep_ms(1000)
except ValueError: print("caught")
show(1, "went on")`;
  const { serial, faults, first, rows, status } = runMain(main, "--for", "1200ms");
  const printed = `Traceback (most recent call last):\n  File "main.py", line 3, in faulty\nValueError: no\n`;
  assert.deepEqual([serial, faults, first.line], [printed.repeat(2), ["handler-exception"], 3]);
  assert.deepEqual([rows[1], status], ["went on", 0]);
});

test("the size is what the driver was given, under any of the usual names", () => {
  const sized = {
    "class L:\n def __init__(self, bus, num_lines, num_columns): START\nn = 2\nL(0, n * 2, 20)": "20x4",
    "class L:\n def __init__(self, *, width=24, height=2): START\nL()": "24x2",
    "class L:\n def __init__(self, c, r): self._cols, self._rows = c, r\n def begin(self): START\nL(16, 4).begin()":
      "16x4",
    "def lcd_init(col, row): START\nlcd_init(8, 2)": "8x2",
    "class L:\n def __init__(self): self.begin(16, 1)\n def begin(self, cols, lines): START\nL().begin(20, 2)": "20x2",
    // None of these says anything of the display.
    "class Keys:\n def __init__(self, rows, cols): self.rows, self.cols = rows, cols\nKeys(4, 20)\nSTART": "16x2",
    "def move(col, row): START\nmove(8, 1)": "16x2",
    "class L:\n def __init__(self, rows, cols): START\nL(20, 4)": "16x2",
  };
  for (const [main, size] of Object.entries(sized)) {
    const files = { "main.py": main.replace("START", "exec(open('lcd.py').read(), {})"), "lcd.py": DRIVER };
    assert.equal(run(files).module, size, main);
  }
});
