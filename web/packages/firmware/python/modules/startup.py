"""Makes the interpreter look like a Pico, and starts the user's program as one would."""

import builtins
import uctypes
from js import end, hand_over, is_waiting
from _native import os, sys
import _runtime

_fault: "BaseException | None" = None
# interpreter.ts keeps a copy of the stack here, for the garbage collector.
_roots = bytearray(1 << 17)


class _Program:
    def __init__(self, scripts: list, names: dict) -> None:
        self.scripts = scripts
        self.names = names

    def __iter__(self) -> None:
        """Runs it. No exception may leave, and `end` never comes back."""
        global _fault
        try:
            os.chdir("/")
            for script in self.scripts:
                with open("/" + script) as file:
                    code = compile(file.read(), script, "exec")
                self.names["__file__"] = script
                exec(code, self.names)
            # On a board, timers and interrupts outlive the program.
            while is_waiting():
                _runtime.sleep_us(100_000)
        except BaseException as fault:
            _fault = fault
        end()


def raise_fault() -> None:
    if _fault is not None and not isinstance(_fault, SystemExit):
        raise _fault


def prepare(root: str, scripts: list, folders: list) -> None:
    """`root` becomes `/`. The `folders` are searched for what a board's own path does not find."""
    import _gc, _micropython, _sys
    import machine, os as own_os, rp2, select, time

    # No file can take the place of these three.
    for module in (_gc, _micropython, _sys):
        module.__name__ = module.__name__[1:]
        sys.modules[module.__name__] = module
    # With a `u`, these would be the port's own.
    sys.modules.update(umachine=machine, uos=own_os, uselect=select, usys=_sys, utime=time)
    # A program's own file of one of these names comes first.
    for name in ("os", "rp2", "select"):
        del sys.modules[name]
    builtins.__turn__ = _runtime.take_turn
    builtins.input = _sys._input
    os.umount("/")
    os.mount(os.VfsPosix(root), "/")
    sys.path[:] = ["", "/lib"] + folders + [_runtime.OWN_FOLDER]
    names = {"__name__": "__main__", "machine": machine, "rp2": rp2}
    hand_over(_Program(scripts, names), uctypes.addressof(_roots), len(_roots))
