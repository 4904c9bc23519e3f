"""`os`: the port's files, and the rest as on a Pico."""

import random as _random
import _sys
from collections import namedtuple as _namedtuple
from _native import os as _real
from _runtime import ignore as _ignore

for _name in "chdir getcwd ilistdir listdir mkdir mount remove rename rmdir sep stat umount unlink".split():
    globals()[_name] = getattr(_real, _name)

sync = dupterm = dupterm_notify = _ignore


def uname() -> tuple:
    release = "%d.%d.%d" % _sys.implementation.version[:3]
    kind = _namedtuple("uname", "sysname nodename release version machine")
    return kind(_sys.platform, _sys.platform, release, "v" + release, _sys.implementation._machine)


def VfsFat(device: object) -> object:
    """No card is ever there, so to mount this is to fail as the card does."""
    return device


def urandom(count: int) -> bytes:
    return bytes(_random.getrandbits(8) for _ in range(count))


def statvfs(path: str) -> tuple:
    """A Pico's 1.4 MB, nearly empty."""
    return 4096, 4096, 352, 340, 340, 0, 0, 0, 0, 255
