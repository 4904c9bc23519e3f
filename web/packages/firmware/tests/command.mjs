// The installed `lcdlab-firmware`, on files of the tests' own. `cargo xtask test packages` says where it is.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** `files` has each one's content under its name. A report comes with `rows` trimmed, and its `faults`. */
export function run(files, ...flags) {
  const cwd = mkdtempSync(join(tmpdir(), "lcdlab-firmware-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const call = ["run", ...Object.keys(files), "--json", ...flags];
  const { status, stdout, stderr } = spawnSync(process.env.LCDLAB_FIRMWARE, call, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  rmSync(cwd, { recursive: true });
  if (!stdout) return { status, stderr, rows: stderr, faults: stderr };
  const report = JSON.parse(stdout);
  const grave = report.diagnostics.filter((it) => it.severity !== "note");
  return {
    ...report,
    status,
    rows: report.rows.map((it) => it.trimEnd()),
    faults: grave.map((it) => it.code),
    first: grave[0],
  };
}
