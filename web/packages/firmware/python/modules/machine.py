"""`machine`: the parts of it that a program with a display uses."""

import errno
import js
import _runtime
import _simulated_time
from js import drive, i2c_start, i2c_stop, i2c_transfer, read

_pins: dict = {}


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    def __new__(cls, id: object, *_: object, **__: object) -> "Pin":
        """One object for each pin, as on a board."""
        if isinstance(id, Pin):
            return id
        line = js.line_of(str(id)) if isinstance(id, (int, str)) else -1
        if line < 0:
            raise ValueError("invalid pin")
        if line not in _pins:
            pin = _pins[line] = object.__new__(cls)
            pin.id, pin.line, pin._mode, pin._pull, pin._level, pin._handler = id, line, Pin.IN, None, 0, 0
        return _pins[line]

    def __init__(self, id: object, *arguments: object, **options: object) -> None:
        self.init(*arguments, **options)

    def __repr__(self) -> str:
        return "Pin(%s)" % self.id

    def init(self, mode: int = -1, pull: int = -1, *, value: object = None, **_: object) -> None:
        if mode is not None and mode != -1:
            self._mode = mode
        if pull != -1:
            self._pull = pull
        self.value(self._level if value is None else value)

    def value(self, level: object = None) -> "int | None":
        if level is None:
            seen = read(self.line)
            return self._level if self._is_driving() else seen
        self._level = 1 if level else 0
        is_driving = self._is_driving()
        drive(self.line, is_driving, self._level if is_driving else self._pull == Pin.PULL_UP)

    __call__ = value

    def _is_driving(self) -> bool:
        return self._mode == Pin.OUT or self._mode == Pin.OPEN_DRAIN and not self._level

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._level)

    def irq(self, handler: object = None, trigger: int = IRQ_FALLING | IRQ_RISING, **_: object) -> None:
        _runtime.remove_handler(self._handler)
        if handler:
            self._handler = _runtime.add_handler(handler, self)
            js.set_interrupt(self._handler, self.line, int(trigger))


class I2C:
    def __init__(self, id: int = 0, scl: object = None, sda: object = None, *, freq: int = 400_000, **_: object) -> None:
        self.init("SCL%s" % id if scl is None else scl, "SDA%s" % id if sda is None else sda, freq=freq)

    def init(self, scl: object = None, sda: object = None, *, freq: int = 400_000, **_: object) -> None:
        if scl is not None:
            self._scl, self._sda = Pin(scl, Pin.IN, None).line, Pin(sda, Pin.IN, None).line
        self._period = 1_000_000_000 // min(max(int(freq), 1), 5_000_000)

    def _calls(self, address: int, is_read: int) -> bool:
        i2c_start(self._scl, self._sda, self._period)
        return not i2c_transfer((address & 0x7F) << 2 | is_read << 1 | 1) & 1

    def _open(self, address: int, is_read: int) -> None:
        if not self._calls(address, is_read):
            i2c_stop()
            raise OSError(errno.ENODEV)

    def scan(self) -> list:
        found = []
        for address in range(0x08, 0x78):
            if self._calls(address, 0):
                found.append(address)
            i2c_stop()
        return found

    def writeto(self, address: int, data: bytes, stop: bool = True) -> int:
        if not isinstance(data, (bytes, bytearray)):
            data = bytes(memoryview(data))
        self._open(address, 0)
        for byte in data:
            i2c_transfer(byte << 1 | 1)
        if stop:
            i2c_stop()
        return len(data)

    def writevto(self, address: int, parts: list, stop: bool = True) -> int:
        return self.writeto(address, b"".join(bytes(memoryview(part)) for part in parts), stop)

    def readfrom_into(self, address: int, data: bytearray, stop: bool = True) -> None:
        self._open(address, 1)
        for index in range(len(data)):
            data[index] = i2c_transfer(0x1FE | (index == len(data) - 1)) >> 1
        if stop:
            i2c_stop()

    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        data = bytearray(count)
        self.readfrom_into(address, data, stop)
        return bytes(data)

    def writeto_mem(self, address: int, register: int, data: bytes, *, addrsize: int = 8) -> None:
        self.writevto(address, (register.to_bytes(addrsize // 8, "big"), data))

    def readfrom_mem_into(self, address: int, register: int, data: bytearray, *, addrsize: int = 8) -> None:
        self.writeto(address, register.to_bytes(addrsize // 8, "big"), False)
        self.readfrom_into(address, data)

    def readfrom_mem(self, address: int, register: int, count: int, *, addrsize: int = 8) -> bytes:
        data = bytearray(count)
        self.readfrom_mem_into(address, register, data, addrsize=addrsize)
        return bytes(data)


class SoftI2C(I2C):
    def __init__(self, scl: object, sda: object, *, freq: int = 400_000, **_: object) -> None:
        self.init(scl, sda, freq=freq)


def _ignore(*_: object, **__: object) -> None:
    """For what changes nothing that a display can show."""


class ADC:
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = 0, 1, 2, 3
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = 9, 10, 11, 12
    CORE_TEMP = 4
    atten = init = _ignore

    def __init__(self, source: object, **_: object) -> None:
        is_channel = isinstance(source, int) and source <= ADC.CORE_TEMP
        self._name = "ADC%d" % source if is_channel else str(source.id if isinstance(source, Pin) else source)
        self._bits = 12

    def width(self, bits: int) -> None:
        self._bits = bits

    def read_u16(self) -> int:
        return js.convert(self._name)

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits

    def read_uv(self) -> int:
        return self.read_u16() * 3_300_000 // 0xFFFF


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: object) -> None:
        self._handler = 0
        if options:
            self.init(**options)

    def init(self, *, mode: int = PERIODIC, freq: float = -1, period: int = -1, callback: object = None, **_: object) -> None:
        self.deinit()
        if callback:
            self._handler = _runtime.add_handler(callback, self)
            js.set_timer(self._handler, 1e6 / freq if freq > 0 else period * 1e3, mode == Timer.PERIODIC)

    def deinit(self) -> None:
        _runtime.remove_handler(self._handler)


class PWM:
    """Its pin does not move: a backlight's or a buzzer's says nothing to the controller."""

    __init__ = init = deinit = freq = duty = duty_u16 = duty_ns = _ignore


class RTC:
    def datetime(self, when: "tuple | None" = None) -> "tuple | None":
        if when is None:
            year, month, day, hour, minute, second, weekday, _ = _simulated_time.gmtime()
            return year, month, day, weekday, hour, minute, second, 0
        wanted = _simulated_time.mktime(tuple(when[:3]) + tuple(when[4:7]) + (0, 0))
        _simulated_time.epoch += wanted - _simulated_time.time()


def freq(hertz: "int | None" = None) -> int:
    return 125_000_000


def idle() -> None:
    _runtime.sleep_us(1000)


def lightsleep(ms: int = 1) -> None:
    _simulated_time.sleep_ms(ms)


def disable_irq() -> bool:
    before, _runtime.masked = _runtime.masked, True
    return before


def enable_irq(before: bool = False) -> None:
    _runtime.masked = before
