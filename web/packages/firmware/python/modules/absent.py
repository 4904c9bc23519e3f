"""Makes modules for the parts that are not simulated.

Each is described by a class of its name, which says how the part acts when nothing is connected to it.
Here every function in that is made to give the note `missing-part` first.
"""

from js import note_absent
from _runtime import ignore


def gives(value: object) -> object:
    return lambda *_, **__: value


def fails(code: int) -> object:
    def fail(*_: object, **__: object) -> None:
        raise OSError(code)

    return fail


def takes_all(_: object, data: bytes, *__: object) -> int:
    return len(data)


class Part:
    """It can be made with any arguments. That alone gets no note, since nothing has yet been asked of it."""

    __init__ = ignore


def _noting(name: str, member: object) -> object:
    if isinstance(member, type):
        if issubclass(member, Part):
            for key, value in member.__dict__.items():
                if not key.startswith("_") or key.endswith("item__"):
                    setattr(member, key, _noting(name, value))
        return member
    if isinstance(member, Part):
        _noting(name, type(member))
    if not callable(member):
        return member

    def noted(*arguments: object, **options: object) -> object:
        note_absent(name)
        return member(*arguments, **options)

    return noted


def fill(names: dict, family: str, module: str) -> None:
    """Gives `names` what the class `module`, of the file `family`, describes."""
    for key, member in getattr(__import__(family), module).__dict__.items():
        if not key.startswith("__"):
            # The rest of `machine` is simulated, so its notes name the part.
            names[key] = _noting("machine." + key if module == "machine" else module, member)
