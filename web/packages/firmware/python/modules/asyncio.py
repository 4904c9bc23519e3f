"""`asyncio`: what tasks wait for. tasks.py runs them."""

import errno as _errno
import js as _js
import _runtime
import _tasks
from _tasks import CancelledError, Loop, Task, create_task, current_task, get_event_loop, new_event_loop, run, sleep, sleep_ms


class TimeoutError(Exception):
    pass


class Event:
    def __init__(self) -> None:
        self.state = False
        self._waiting = []

    def is_set(self) -> bool:
        return self.state

    def set(self) -> None:
        self.state = True
        _tasks.wake_all(self._waiting)

    def clear(self) -> None:
        self.state = False

    async def wait(self) -> bool:
        if not self.state:
            await _tasks.wait_in(self._waiting)
        return True


class ThreadSafeFlag(Event):
    async def wait(self) -> None:
        _tasks.outside += 1
        try:
            await Event.wait(self)
        finally:
            _tasks.outside -= 1
        self.state = False


class Lock:
    def __init__(self) -> None:
        self._owner = None
        self._waiting = []

    def locked(self) -> bool:
        return self._owner is not None

    async def acquire(self) -> bool:
        task = current_task()
        if self._owner is None:
            self._owner = task
            return True
        try:
            await _tasks.wait_in(self._waiting)
        except CancelledError:
            # It may have been handed the lock just before.
            if self._owner is task:
                self.release()
            raise
        return True

    def release(self) -> None:
        if self._owner is None:
            raise RuntimeError("Lock not acquired")
        self._owner = self._waiting[0] if self._waiting else None
        if self._owner:
            _tasks.schedule(self._owner)

    async def __aenter__(self) -> bool:
        return await self.acquire()

    async def __aexit__(self, *_: object) -> None:
        self.release()


async def _watch(tasks: list, is_enough: object, ms: "int | None" = None) -> None:
    """Waits until `is_enough()`, which is asked as each task ends, or for `ms`. To cancel this is to cancel them."""
    waiter = current_task()

    def watcher(_: Task) -> None:
        if is_enough():
            _tasks.schedule(waiter)

    if is_enough():
        return
    for task in tasks:
        task._watchers.append(watcher)
    try:
        await (_tasks.wait_in([]) if ms is None else sleep_ms(ms))
    except CancelledError:
        for task in tasks:
            task.cancel()
        raise
    finally:
        for task in tasks:
            task._watchers.remove(watcher)


async def wait_for_ms(awaitable: object, ms: "int | None") -> object:
    task = _tasks.as_task(awaitable)
    await _watch([task], task.done, ms)
    if task.done():
        return task._outcome()
    task.cancel()
    try:
        await task
    except CancelledError:
        pass
    raise TimeoutError


def wait_for(awaitable: object, seconds: "float | None") -> object:
    return wait_for_ms(awaitable, None if seconds is None else int(seconds * 1000))


async def gather(*awaitables: object, return_exceptions: bool = False) -> list:
    tasks = [_tasks.as_task(it) for it in awaitables]

    def failed() -> list:
        return [] if return_exceptions else [task for task in tasks if task._fault is not None]

    await _watch(tasks, lambda: failed() or all(task.done() for task in tasks))
    for task in failed():
        task._outcome()
    for task in tasks:
        task._is_retrieved = True
    return [task._result if task._fault is None else task._fault for task in tasks]


class Stream:
    def __init__(self, stream: object, extra: "dict | None" = None) -> None:
        self.s = stream

    async def _byte(self) -> bytes:
        while not (self.s._is_readable() if hasattr(self.s, "_is_readable") else self.s.any()):
            await sleep_ms(10)
        return getattr(self.s, "buffer", self.s).read(1)

    async def read(self, count: int = -1) -> object:
        return self._as_read(await self._byte())

    async def readinto(self, data: bytearray) -> int:
        data[0] = (await self._byte())[0]
        return 1

    async def readexactly(self, count: int) -> object:
        data = b""
        while len(data) < count:
            data += await self._byte()
        return self._as_read(data)

    async def readline(self) -> bytes:
        data = b""
        while not data.endswith(b"\n"):
            data += await self._byte()
        return data

    def _as_read(self, data: bytes) -> object:
        return data.decode() if hasattr(self.s, "buffer") else data

    def write(self, data: bytes) -> None:
        self.s.write(data)

    async def drain(self) -> None:
        await sleep_ms(0)

    async def awrite(self, data: bytes) -> None:
        self.write(data)
        await self.drain()

    close = _runtime.ignore
    wait_closed = aclose = drain


StreamReader = StreamWriter = Stream


class Server:
    """No client ever comes."""

    def __init__(self) -> None:
        self._closed = ThreadSafeFlag()
        self._task = create_task(self._closed.wait())

    def close(self) -> None:
        self._closed.set()

    async def wait_closed(self) -> None:
        await self._task

    async def __aenter__(self) -> "Server":
        return self

    async def __aexit__(self, *_: object) -> None:
        self.close()


async def start_server(*_: object, **__: object) -> Server:
    _js.note_absent("socket")
    return Server()


async def open_connection(*_: object, **__: object) -> None:
    _js.note_absent("socket")
    raise OSError(_errno.EHOSTUNREACH)
