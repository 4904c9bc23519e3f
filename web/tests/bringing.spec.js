// What people arrive with: a tutorial's bytes, their own code, or nothing at all.
import { expect, test } from "./lab.js";

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
byte dot[8] = {0, 0, 4};
void setup() {
  lcd.begin(20, 4);
  lcd.createChar(0, dot);
  lcd.print("Tide");
}
`;

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

test("a tutorial's first line clears the landing page's glass", async ({ lab, page }) => {
  await lab.send("38 0C 01");
  await lab.expectRows("blank");
  await expect(page.locator("#explanation")).toContainText("clear");
  await expect(lab.problems).toContainText("No problems");
});

test("on four wires the console says what the chip made of it", async ({ lab, page }) => {
  await lab.write("bus 4bit\ninit\n");
  await lab.send("38 0C 01");
  await expect(page.locator("#explanation")).toContainText("the chip is in 8-bit mode, so it took 0F");
  await expect(lab.problems.getByRole("listitem")).toHaveText([/Line 3.*only four data lines are wired/]);
});

test("takes the lesson from start to end", async ({ lab, page }) => {
  const lesson = page.getByRole("region", { name: "Lesson" });
  const fillAndSend = async () => {
    await lab.button("Fill it in").click();
    await page.keyboard.press("Enter");
    await expect(lab.console).toHaveValue("");
  };
  await lab.button("Take the lesson").click();
  await expect(lesson).toContainText("1 of 5: Function set");
  await lab.send("06");
  await expect(lesson).toContainText("1 of 5");
  await lab.send("00111000");
  await expect(lesson).toContainText("2 of 5: Display on");
  await fillAndSend();

  await expect(lesson).toContainText("3 of 5: A character");
  for (const name of ["RS", "DB6", "DB3"]) await lab.button(`${name} of the byte`).click();
  await expect(lab.console).toHaveValue("48");
  await lab.button("Send").click();
  await lab.expectRows("H");

  await page.reload();
  await expect(lesson).toContainText("4 of 5: An address");
  for (const next of ["Send 40", "Send 00 0A", "Send C0", "Send 00 as", "Done"]) {
    await fillAndSend();
    await expect(lesson).toContainText(next);
  }
  await lab.expectRows("H", "\uFFFC");
  await expect(lab.problems).toContainText("No problems");
  await lab.button("Leave the lesson").click();
  await expect(lesson).toHaveCount(0);
});

test("starts from power-on, with data as well as instructions", async ({ lab }) => {
  await lab.button("Start from power-on").click();
  await expect(lab.problems).toContainText("Nothing has been sent");
  await lab.send("38 0C");
  await lab.button("Data").click();
  await lab.send("4F 4B");
  await lab.expectRows("OK");
});

test("pastes a sketch, mends it in its own terms, and loses nothing", async ({ lab, page }) => {
  await lab.write('init\nprint "mine"\n');
  await paste(page, SKETCH);
  await expect(page.getByRole("list", { name: "The source as a script" })).toContainText('data "Tide"');
  await expect(lab.problems).toContainText("Call lcd.setCursor after createChar");
  await expect(page.locator(".problem.warning")).toHaveText('lcd.print("Tide")');

  await lab.button("Line 7").click();
  await lab.press("ArrowLeft");
  await page.keyboard.type("lcd.setCursor(1, 2); ");
  await lab.expectRows("", "", " Tide");
  await page.getByLabel("Module", { exact: true }).and(page.locator("select")).selectOption("16x4");
  await expect(lab.glass).toHaveAttribute("aria-label", /^16x4/);

  await page.reload();
  await expect(lab.editor).toContainText("lcd.setCursor(1, 2)");
  await expect(lab.glass).toHaveAttribute("aria-label", /^16x4/);
  await lab.button("Edit as a script").click();
  await lab.send("02");
  expect(await lab.script()).toMatch(/^module 16x4\n[^]*cmd 02\n$/);
  await lab.button("Open").click();
  await expect(page.locator(".stored-scripts b")).toHaveText(["From Pasted C", "Pasted C", "Hello, with a glyph"]);
});

test("a key after pasting over everything erases nothing", async ({ lab, page }) => {
  await lab.editor.click();
  for (const word of ["first", "second"]) {
    await lab.press("ControlOrMeta+a");
    await paste(page, `lcd.begin(16, 2);\nlcd.print("${word}");\n`);
    await lab.expectRows(word);
    await page.keyboard.type(" ");
    await expect(lab.editor).toContainText(`lcd.print("${word}");`);
  }
});

test("Python that is pasted over C is read as Python, and the reverse", async ({ lab, page }) => {
  const python = "from RPLCD.i2c import CharLCD\nlcd = CharLCD('PCF8574', 0x27)\nlcd.write_string('ab' * 2)";
  await lab.editor.click();
  for (const [text, row] of [
    ['lcd.print("C");', "C"],
    [python, "abab"],
    ["for (int i = 0; i < 3; i++) lcd.print(i);", "012"],
  ]) {
    await lab.press("ControlOrMeta+a");
    await paste(page, text);
    await lab.expectRows(row);
    await expect(page.locator(".file-tabs")).toContainText(text === python ? "main.py" : "main.c");
    await page.keyboard.type(" ");
    await expect.poll(() => page.locator("script-editor").evaluate((editor) => editor.text)).toBe(`${text} `);
  }
});

test("pastes a numbered sketch from a blog, and a script in its fences", async ({ lab, page }) => {
  await lab.editor.click();
  await paste(page, "1 #include &lt;LiquidCrystal.h&gt;\n2 lcd.begin(16, 2);\n3 lcd.println(&quot;Hi&quot;);");
  await expect(page.locator(".problem.warning").first()).toHaveText("lcd.println(&quot;Hi&quot;)");
  await paste(page, '```lcd\ninit\nprint "Fenced"\n```');
  await lab.expectRows("Fenced");
});

test("another language is refused by name, and the script stays", async ({ lab, page }) => {
  await lab.write('init\nprint "mine"\n');
  await paste(page, "module top(input clk);\nendmodule");
  await expect(page.getByRole("alert")).toContainText("This is Verilog");
  await lab.drop({ "main.rs": "fn main() {}" });
  await expect(page.getByRole("alert")).toContainText("This is Rust");
  await lab.expectRows("mine");
});

test("an undo takes back a paste, and a redo brings it again", async ({ lab, page }) => {
  await lab.write('init\nprint "mine"\n');
  await paste(page, "lcd.putstr('theirs')");
  await lab.expectRows("theirs");
  await lab.button("Undo").click();
  await lab.expectRows("mine");
  await lab.button("Redo").click();
  await lab.expectRows("theirs");
});

test("opens a file of assembly, and says what it understands of one with no display", async ({ lab, page }) => {
  await lab.chooseFile("OK.ASM", "MOV A,#'k'\r\nACALL LCD_DATA\r\n");
  await lab.expectRows("k");
  await lab.write("NOP");
  await expect(lab.problems).toContainText("LiquidCrystal");
  await expect(page.getByText("Stale")).toBeVisible();
});

test("code that is typed into a script can be read as code", async ({ lab }) => {
  await lab.write("lcd.print(6 * 7);");
  await lab.button("Read it as C").click();
  await lab.expectRows("42");
});

test("on a phone the glass and the console are on the screen together", async ({ lab, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await lab.button("Take the lesson").click();
  await lab.button("Fill it in").click();
  const timeline = await page.locator(".timeline").boundingBox();
  const field = await lab.console.boundingBox();
  await expect(lab.glass).toBeInViewport({ ratio: 1 });
  expect(field.y + field.height).toBeLessThanOrEqual(timeline.y);
});
