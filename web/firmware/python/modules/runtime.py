"""Starts the user's program, and runs its handlers between its sleeps and the turns of its loops."""

import builtins
import os
import sys
from js import cancel, is_waiting, sleep, take_due, take_typed, ticks, turn

TICKS_MASK = (1 << 30) - 1
# Longer sleeps go in parts, so that each is a small integer.
LONGEST_US = 1 << 28

_handlers: dict = {}
_count: int = 0
masked: bool = False


def add_handler(function: object, argument: object) -> int:
    global _count
    _count += 1
    _handlers[_count] = (function, argument)
    return _count


def remove_handler(number: int) -> None:
    if _handlers.pop(number, None):
        cancel(number)


def _serve() -> None:
    """One handler, so that the program goes on however slow they are. None interrupts another."""
    global masked
    number = 0 if masked else take_due()
    if number:
        function, argument = _handlers[number]
        masked = True
        function(argument)
        masked = False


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


def _input(prompt: str = "") -> str:
    print(prompt, end="")
    line = bytearray()
    while (byte := take_typed()) != 10:
        if byte < 0:
            sleep_us(1000)
        else:
            line.append(byte)
    return line.decode()


def run(folder: str, names: list) -> None:
    import _simulated_time
    import machine

    sys.modules.update(time=_simulated_time, utime=_simulated_time, umachine=machine)
    builtins.__turn__ = take_turn
    builtins.input = _input
    os.chdir(folder)
    sys.path[:] = [""] + [name.rsplit("/", 1)[0] for name in names if "/" in name]
    with open(names[0]) as file:
        program = compile(file.read(), names[0], "exec")
    try:
        exec(program, {"__name__": "__main__"})
        # On a board, timers and interrupts outlive the program.
        while is_waiting():
            sleep_us(100_000)
    except SystemExit:
        return
