"""`asyncio`'s tasks, and the loop that runs them on simulated time.

A task that waits yields nothing. Before that it has put itself in a list: the loop's queue, or that of what it waits for.
"""

import _runtime
from js import into_millisecond, ticks

# The tasks that are due, or will be, soonest first.
_queue: list = []
_current: "Task | None" = None
_handler: object = None
_is_stopped: bool = False
# How many things outside the loop may yet wake a task. With none, and no task in the queue, the loop ends.
outside: int = 0


class CancelledError(BaseException):
    pass


def current_task() -> "Task":
    if _current is None:
        raise RuntimeError("no running event loop")
    return _current


def schedule(task: "Task", ms: int = 0) -> None:
    """Takes it from whatever it waits for. Tasks that are due together take turns."""
    # A handler may wake a task too, but only at a sleep or a turn, and there is none in here.
    task._wait_in(None)
    task._due = ticks(1000) + ms
    index = len(_queue)
    while index and _queue[index - 1]._due > task._due:
        index -= 1
    _queue.insert(index, task)
    task._place = _queue


def wait_in(waiting: list) -> object:
    current_task()._wait_in(waiting)
    yield


def wake_all(waiting: list) -> None:
    while waiting:
        schedule(waiting[0])


class _Sleep:
    """Not a generator, so that it can be awaited, and yielded as older programs do."""

    def __init__(self, ms: int) -> None:
        self._ms = max(0, ms)

    def __iter__(self) -> object:
        schedule(current_task(), self._ms)
        yield

    __await__ = __iter__


def sleep_ms(ms: int) -> _Sleep:
    if not isinstance(ms, int):
        raise TypeError("can't convert %s to int" % type(ms).__name__)
    return _Sleep(ms)


def sleep(seconds: float) -> _Sleep:
    return _Sleep(int(seconds * 1000))


class Task:
    def __init__(self, coro: object) -> None:
        self.coro = coro
        self._place = None
        self._waiting = []
        # Other things that watch it, called with it when it ends.
        self._watchers = []
        self._awaited = None
        self._thrown = None
        self._is_done = False
        self._is_retrieved = False
        self._result = None
        self._fault = None
        schedule(self)

    def _wait_in(self, place: "list | None") -> None:
        if self._place is not None:
            self._place.remove(self)
        self._place = place
        if place is not None:
            place.append(self)

    def done(self) -> bool:
        return self._is_done

    def cancel(self) -> bool:
        if self._is_done:
            return False
        if self is _current:
            raise RuntimeError("can't cancel self")
        if not (self._awaited and self._awaited.cancel()):
            self._thrown = CancelledError()
            schedule(self)
        return True

    def __iter__(self) -> object:
        if not self._is_done:
            waiter = current_task()
            waiter._awaited = self
            try:
                yield from wait_in(self._waiting)
            finally:
                waiter._awaited = None
        return self._outcome()

    __await__ = __iter__

    def _outcome(self) -> object:
        self._is_retrieved = True
        if self._fault is not None:
            raise self._fault
        return self._result

    def _step(self) -> None:
        thrown = self._thrown
        self._thrown = None
        try:
            yielded = self.coro.send(None) if thrown is None else self.coro.throw(thrown)
            if isinstance(yielded, _Sleep):
                schedule(self, yielded._ms)
            return
        except StopIteration as stop:
            self._result = stop.value
        except (CancelledError, Exception) as fault:
            self._fault = fault
        self._finish()

    def _finish(self) -> None:
        self._is_done = True
        self._wait_in(None)
        if isinstance(self._fault, Exception) and not self._waiting and not self._watchers:
            # The tasks that are already due may yet await it.
            schedule(self)
        wake_all(self._waiting)
        for watcher in self._watchers[:]:
            watcher(self)


def create_task(coro: object) -> Task:
    if isinstance(coro, _Sleep):
        coro = iter(coro)
    if not hasattr(coro, "send"):
        raise TypeError("coroutine expected")
    return Task(coro)


def as_task(awaitable: object) -> Task:
    return awaitable if isinstance(awaitable, Task) else create_task(awaitable)


def _run(main: "Task | None") -> object:
    global _current, _is_stopped
    _is_stopped = False
    outer = _current
    try:
        while (_queue or outside) and not _is_stopped and not (main and main._is_done):
            _runtime.take_turn()
            early = _queue[0]._due - ticks(1000) if _queue else _runtime.LONGEST_US
            if early > 0:
                _runtime.doze(early * 1000 - into_millisecond())
                continue
            task = _current = _queue[0]
            task._wait_in(None)
            if not task._is_done:
                task._step()
            elif not task._is_retrieved:
                Loop.call_exception_handler({"message": "Task exception wasn't retrieved", "exception": task._fault, "future": task})
            _current = None
    finally:
        _current = outer
    return main._outcome() if main and main._is_done else None


def run(coro: object) -> object:
    return _run(create_task(coro))


class Loop:
    """There is one loop, and as on a board it is this class itself."""

    create_task = create_task
    close = _runtime.ignore

    def run_forever() -> None:
        _run(None)

    def run_until_complete(awaitable: object) -> object:
        return _run(as_task(awaitable))

    def stop() -> None:
        global _is_stopped
        _is_stopped = True

    def set_exception_handler(handler: object) -> None:
        global _handler
        _handler = handler

    def get_exception_handler() -> object:
        return _handler

    def default_exception_handler(loop: object, context: dict) -> None:
        print(context["message"])
        _runtime.report(context["exception"], "task")

    def call_exception_handler(context: dict) -> None:
        (_handler or Loop.default_exception_handler)(Loop, context)


def get_event_loop(*_: int, **__: int) -> type:
    return Loop


def new_event_loop() -> type:
    while _queue:
        _queue[0]._wait_in(None)
    return Loop
