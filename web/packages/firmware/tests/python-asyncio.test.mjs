import assert from "node:assert/strict";
import { test } from "node:test";
import { runMain } from "./python.mjs";

/** `log` prints with the tenths of a second since the start. */
const PRELUDE = `import uasyncio as asyncio, time
start = time.ticks_ms()
def log(*words): print((time.ticks_ms() - start) // 100, *words, end="; ")
async def after(ms, value):
    await asyncio.sleep_ms(ms)
    if isinstance(value, Exception): raise value
    return value
`;

function logOf(main) {
  const { serial, faults } = runMain(`${PRELUDE}${main}\nasyncio.run(main())`);
  assert.deepEqual(faults, []);
  return serial;
}

test("tasks are gathered, timed out and cancelled on simulated time", () => {
  const main = `async def slow():
    try: await asyncio.sleep(60)
    finally: log("tidied")
async def main():
    log(await asyncio.gather(after(300, "a"), after(100, "b")))
    log(await asyncio.gather(after(0, KeyError()), after(0, 1), return_exceptions=True))
    try: await asyncio.gather(after(100, KeyError()), after(900, 1))
    except KeyError: log("failed")
    log(await asyncio.wait_for(after(100, "soon"), 1))
    try: await asyncio.wait_for_ms(slow(), 100)
    except asyncio.TimeoutError: log("late")
    task = asyncio.create_task(slow())
    await asyncio.sleep(0.1)
    task.cancel()
    try: await task
    except asyncio.CancelledError: log(task.done())`;
  assert.equal(logOf(main), "3 ['a', 'b']; 3 [KeyError(), 1]; 4 failed; 5 soon; 6 tidied; 6 late; 7 tidied; 7 True; ");
});

test("tasks wait for a lock, an event, and a flag that a handler sets", () => {
  const main = `lock, event, flag = asyncio.Lock(), asyncio.Event(), asyncio.ThreadSafeFlag()
async def worker(name):
    await event.wait()
    async with lock:
        await asyncio.sleep_ms(100)
        log(name)
async def main():
    tasks = [asyncio.create_task(worker(name)) for name in "abc"]
    machine.Timer(period=500, callback=lambda _: flag.set())
    await flag.wait()
    event.set()
    await asyncio.sleep_ms(50)
    tasks[1].cancel()
    await flag.wait()
    log(lock.locked())`;
  assert.equal(logOf(main), "6 a; 7 c; 10 False; ");
});

test("the loop runs until it is stopped or has no task, and tasks that never sleep take turns", () => {
  const main = `loop = asyncio.get_event_loop()
async def spin():
    while True: await asyncio.sleep(0)
async def stop():
    await asyncio.sleep_ms(100)
    loop.stop()
loop.create_task(spin())
loop.create_task(stop())
loop.run_forever()
log(asyncio.new_event_loop().run_until_complete(after(100, "done")))
loop.create_task(after(100, "last"))
loop.run_forever()
log("idle")
async def main(): pass`;
  assert.equal(logOf(main), "2 done; 3 idle; ");
});

test("an exception that no task awaits is a warning, and one in the main task ends the program", () => {
  const main = `async def main():
    asyncio.create_task(after(100, KeyError("lost")))
    await after(200, ValueError("main"))
asyncio.run(main())`;
  const { serial, diagnostics } = runMain(PRELUDE + main);
  const found = diagnostics.filter((it) => it.severity !== "note");
  assert.deepEqual(found.map((it) => `${it.code} ${it.line}`).toSorted(), ["firmware 7", "handler-exception 7"]);
  assert.match(serial, /^Task exception wasn't retrieved\nTraceback.*\n.*main.py.*\nKeyError: lost\n$/);
});
