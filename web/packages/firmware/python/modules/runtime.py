"""Starts the user's program, and runs its handlers between its sleeps and the turns of its loops."""

import builtins
import os
import sys
import uctypes
from js import cancel, end, hand_over, is_waiting, sleep, take_due, take_typed, ticks, turn

TICKS_MASK = (1 << 30) - 1
# Longer sleeps go in parts, so that each is a small integer.
LONGEST_US = 1 << 28

_handlers: dict = {}
_count: int = 0
masked: bool = False
_fault: "BaseException | None" = None
# interpreter.ts keeps a copy of the stack here, for the garbage collector.
_roots = bytearray(1 << 17)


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


class _Program:
    def __init__(self, name: str) -> None:
        self.name = name

    def __iter__(self) -> None:
        """Runs it. No exception may leave, and `end` never comes back."""
        global _fault
        try:
            with open(self.name) as file:
                program = compile(file.read(), self.name, "exec")
            exec(program, {"__name__": "__main__"})
            # On a board, timers and interrupts outlive the program.
            while is_waiting():
                sleep_us(100_000)
        except BaseException as fault:
            _fault = fault
        end()


def raise_fault() -> None:
    if _fault is not None and not isinstance(_fault, SystemExit):
        raise _fault


def prepare(folder: str, names: list) -> None:
    import _simulated_time
    import machine

    sys.modules.update(time=_simulated_time, utime=_simulated_time, umachine=machine)
    builtins.__turn__ = take_turn
    builtins.input = _input
    os.chdir(folder)
    sys.path[:] = [""] + [name.rsplit("/", 1)[0] for name in names if "/" in name]
    hand_over(_Program(names[0]), uctypes.addressof(_roots), len(_roots))
