"""`machine`'s timers, calendar and watchdog."""

import js
import _runtime
import _time

# An ESP32's numbered timers: starting one again replaces its handler.
_handlers: dict = {}
# Files outlive a reset, as this memory must.
_MEMORY = _runtime.OWN_FOLDER + "/rtc"


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: object) -> None:
        self._key = self if id == -1 else id
        self._callback = None
        if options:
            self.init(**options)

    def init(self, *, mode: int = PERIODIC, freq: float = -1, period: int = -1, tick_hz: int = 1000, **options: object) -> None:
        self.deinit()
        callback = self._callback = options.get("callback", self._callback)
        us = 1e6 / freq if freq > 0 else period * 1e6 / tick_hz
        if callback and us >= 0:
            repeats = mode == Timer.PERIODIC
            handler = _handlers[self._key] = _runtime.add_handler(callback, self, not repeats)
            js.set_timer(handler, us, repeats)

    def deinit(self) -> None:
        _runtime.remove_handler(_handlers.pop(self._key, 0))


class RTC:
    def __init__(self, id: int = 0) -> None:
        """There is only one."""

    def datetime(self, when: "tuple | None" = None) -> "tuple | None":
        if when is None:
            year, month, day, hour, minute, second, weekday, _ = _time.gmtime()
            return year, month, day, weekday, hour, minute, second, 0
        self.init(tuple(when[:3]) + tuple(when[4:7]))

    def init(self, when: tuple) -> None:
        """Unlike `datetime`, it has no weekday."""
        wanted = _time.mktime((tuple(when) + (0, 0, 0))[:6] + (0, 0))
        _time._epoch += wanted - _time.time()

    def memory(self, data: "bytes | None" = None) -> "bytes | None":
        with open(_MEMORY, "ab" if data is None else "wb") as file:
            file.write(data or b"")
        if data is None:
            with open(_MEMORY, "rb") as file:
                return file.read()


class WDT:
    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        self._timeout = int(timeout)
        self.feed()

    def feed(self) -> None:
        js.feed_watchdog(self._timeout)
