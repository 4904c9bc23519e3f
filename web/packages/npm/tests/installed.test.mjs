// Run by `cargo xtask test packages`, in a folder where only the npm tarball is installed.
import { Lcd } from "lcdlab";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";

await test("bytes, scripts and state", async () => {
  const lcd = await Lcd.create("8x2", { bus: "4bit", rom: "cyrillic" });
  lcd.command(0x33, 0x32, 0x28, 0x0c).data("Hi", 0xb1);
  assert.deepEqual(lcd.rows, ["HiЯ     ", "        "]);
  assert.deepEqual([lcd.readStatus(), lcd.command(0x80).readData(), lcd.dots[3].slice(0, 5)], [3, 0x48, "#####"]);
  assert.throws(() => lcd.data(256), /256 is not a byte/);

  const graphic = await Lcd.run("init; pixel 64 9", "128x64");
  assert.equal(graphic.state.chips[1].ram[64], 2);
  await assert.rejects(Lcd.run('init\nexpect row 0 "x"'), /Line 2/);
  await assert.rejects(Lcd.create("9x9"), /no module called/);
});

await test("pins and time", async () => {
  const lcd = await Lcd.run("init");
  const strobe = (pins) => {
    lcd.setPins(pins);
    const { db } = lcd.advance(100).setPins({ e: true });
    lcd.advance(500).setPins({ e: false });
    return (lcd.advance(100), db);
  };
  strobe({ rs: true, db: 0x41 });
  strobe({ db: 0x42 });
  assert.equal(strobe({ rs: false, rw: true }), 0x80);
  assert.equal(lcd.advance(50_000).rows[0].trim(), "A");
});

await test("the playground is served", async (context) => {
  const server = spawn("node", ["node_modules/.bin/lcdlab-playground", "--port", "0"]);
  context.after(() => server.kill());
  const [url] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  const page = await (await fetch(url)).text();
  const wasm = await fetch(new URL(page.match(/lcdlab-web-\w+_bg\.wasm/)[0], url));
  assert.equal(wasm.headers.get("Access-Control-Allow-Origin"), "*");
  assert.deepEqual([wasm.status, wasm.headers.get("content-type")], [200, "application/wasm"]);
});
