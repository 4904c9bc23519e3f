"""`select`, on simulated time. Only the serial port ever has anything to read."""

import _time

POLLIN, POLLOUT, POLLERR, POLLHUP = 1, 4, 8, 16


def _events(stream: object) -> int:
    return POLLOUT | (POLLIN if hasattr(stream, "_is_readable") and stream._is_readable() else 0)


class poll:
    def __init__(self) -> None:
        self._masks = {}

    def register(self, stream: object, mask: int = POLLIN | POLLOUT) -> None:
        self._masks[stream] = mask

    modify = register

    def unregister(self, stream: object) -> None:
        self._masks.pop(stream, None)

    def poll(self, ms: "int | None" = -1, flags: int = 0) -> list:
        start = _time.ticks_ms()
        while True:
            ready = [(stream, _events(stream) & mask) for stream, mask in self._masks.items() if _events(stream) & mask]
            if ready or ms is not None and 0 <= ms <= _time.ticks_diff(_time.ticks_ms(), start):
                return ready
            _time.sleep_ms(1)

    ipoll = poll


def select(readers: list, writers: list, others: list, seconds: "float | None" = None) -> tuple:
    waiting = poll()
    for stream in list(readers) + list(writers):
        waiting.register(stream, POLLOUT if stream in writers else POLLIN)
    waiting.poll(None if seconds is None else seconds * 1000)
    return [stream for stream in readers if _events(stream) & POLLIN], list(writers), []
