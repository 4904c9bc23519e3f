"""`micropython`."""

import js as _js
import _runtime
from micropython import RingIO, const, opt_level, stack_use

# The stand-ins need the heap where a board's C does not, so it cannot be locked.
alloc_emergency_exception_buf = heap_lock = kbd_intr = mem_info = qstr_info = _runtime.ignore


def heap_unlock() -> int:
    return 0


def schedule(function: object, argument: object) -> None:
    _js.set_timer(_runtime.add_handler(function, argument, True), 0, False)
