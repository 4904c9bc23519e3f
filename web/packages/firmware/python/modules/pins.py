"""`machine`'s digital pins."""

import js
import _runtime
from js import drive, read

_pins: dict = {}


def _plain(id: object) -> object:
    """A Pico's "GP2" and "GPIO2" are its pin 2."""
    number = id.lstrip("GPIO") if isinstance(id, str) and id.startswith("GP") else ""
    return int(number) if number.isdigit() else id


class _Names:
    def __getattr__(self, name: str) -> "Pin":
        if name.startswith("_"):
            raise AttributeError(name)
        return Pin(_plain(name))


class _Interrupt:
    def __init__(self, pin: "Pin") -> None:
        self._pin = pin
        self._handler = 0
        self._trigger = 0

    def init(self, handler: object = None, trigger: int = 12, *_: object, **__: object) -> None:
        _runtime.remove_handler(self._handler)
        self._trigger = int(trigger or 0)
        if handler:
            self._handler = _runtime.add_handler(handler, self._pin)
            js.set_interrupt(self._handler, self._pin.line, self._trigger)

    def trigger(self) -> int:
        return self._trigger

    def flags(self) -> int:
        return self._trigger & (Pin.IRQ_RISING if self._pin.value() else Pin.IRQ_FALLING)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = 0, 1, 2, 3
    PULL_UP, PULL_DOWN, PULL_HOLD = 1, 2, 4
    IRQ_FALLING, IRQ_RISING = 4, 8
    WAKE_LOW, WAKE_HIGH = 4, 5
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = 0, 1, 2, 3
    ALT_SPI, ALT_UART, ALT_I2C, ALT_PWM, ALT_SIO, ALT_PIO0, ALT_PIO1, ALT_GPCK, ALT_USB = range(1, 10)
    board = cpu = _Names()

    def __new__(cls, id: object, *_: object, **__: object) -> "Pin":
        """One object for each pin, as on a board."""
        if isinstance(id, Pin):
            return id
        key = str(_plain(id))
        if key not in _pins:
            line = js.line_of(str(id)) if isinstance(id, (int, str)) else -1
            if line < 0:
                raise ValueError("invalid pin")
            pin = _pins[key] = object.__new__(cls)
            pin.id = id
            pin.line = line
            pin._mode = Pin.IN
            pin._pull = None
            pin._level = 0
            pin._irq = _Interrupt(pin)
        return _pins[key]

    def __init__(self, id: object, *arguments: object, **options: object) -> None:
        self.init(*arguments, **options)

    def __repr__(self) -> str:
        return "Pin(%s)" % self.id

    def init(self, mode: int = -1, pull: int = -1, *, value: object = None, **_: object) -> None:
        if mode is not None and mode != -1:
            self._mode = mode
        if pull != -1:
            self._pull = pull
            js.pull_down(self.line, int(pull == Pin.PULL_DOWN))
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

    def irq(self, *arguments: object, **options: object) -> _Interrupt:
        if arguments or options:
            self._irq.init(*arguments, **options)
        return self._irq


class Signal:
    def __init__(self, pin: object, *arguments: object, invert: bool = False, **options: object) -> None:
        self._pin = pin if isinstance(pin, Pin) else Pin(pin, *arguments, **options)
        self._invert = bool(invert)

    def value(self, level: object = None) -> "int | None":
        if level is None:
            return self._pin.value() ^ self._invert
        self._pin.value(bool(level) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)
