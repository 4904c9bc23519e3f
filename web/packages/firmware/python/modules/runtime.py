"""Sleeps on simulated time, and runs the program's handlers between its sleeps and the turns of its loops."""

import io
from js import cancel, note_exception, sleep, take_due, ticks, turn
from _native import sys

TICKS_MASK = (1 << 30) - 1
# Longer sleeps go in parts, so that each is a small integer.
LONGEST_US = 1 << 28
OWN_FOLDER = __file__.rsplit("/", 1)[0]

_handlers: dict = {}
_count: int = 0
masked: bool = False


def ignore(*_: object, **__: object) -> None:
    """For what changes nothing that a display can show."""


def _whole_traceback(fault: BaseException) -> str:
    text = io.StringIO()
    sys.print_exception(fault, text)
    return text.getvalue()


def traceback_of(fault: BaseException) -> str:
    """Without the stand-ins' lines, which a board would not have."""
    own = '  File "%s/' % OWN_FOLDER
    return "\n".join(line for line in _whole_traceback(fault).split("\n") if not line.startswith(own))


def report(fault: BaseException, source: str) -> None:
    """For an exception that a board prints, and then goes on. `source` is "handler" or "task"."""
    note_exception(_whole_traceback(fault), source)
    print(traceback_of(fault), end="")


def add_handler(function: object, argument: object, is_once: bool = False) -> int:
    global _count
    _count += 1
    _handlers[_count] = (function, argument, is_once)
    return _count


def remove_handler(number: int) -> None:
    if _handlers.pop(number, None):
        cancel(number)


def _serve() -> bool:
    """One handler, so that the program goes on however slow they are. None interrupts another."""
    global masked
    number = 0 if masked else take_due()
    if not number:
        return False
    function, argument, is_once = _handlers[number]
    if is_once:
        remove_handler(number)
    masked = True
    try:
        function(argument)
    except BaseException as fault:
        report(fault, "handler")
    masked = False
    return True


def take_turn() -> bool:
    if turn():
        _serve()
    return True


def sleep_us(us: int) -> None:
    take_turn()
    while us > 0:
        us -= sleep(min(us, LONGEST_US), not masked)
        if us > 0:
            before = ticks(1)
            _serve()
            us -= (ticks(1) - before) & TICKS_MASK


def doze(us: int = LONGEST_US) -> None:
    """A sleep that a handler ends."""
    us = min(us, LONGEST_US)
    while us > 0 and not _serve():
        us -= sleep(us, not masked)


def wait_for_ever() -> None:
    while True:
        doze()
