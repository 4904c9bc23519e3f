// Packs dist/, the plugins, the firmware command, their types and a server as an npm tarball in target/npm. It publishes nothing.
import { build } from "esbuild";
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const web = join(import.meta.dirname, "../..");
const out = join(web, "../target/npm");
const staged = join(out, "package");
rmSync(out, { recursive: true, force: true });
mkdirSync(join(staged, "types"), { recursive: true });

const copies = {
  site: "../dist",
  inline: "../target/npm-extras/inline",
  firmware: "../target/npm-extras/firmware",
  plugins: "../target/npm-extras/plugins",
  "package.json": "packages/npm/package.json",
  "README.md": "packages/npm/README.md",
  "LICENSE-MIT": "../LICENSE-MIT",
  "LICENSE-APACHE": "../LICENSE-APACHE",
  "embedding.md": "../docs/embedding.md",
  "firmware.md": "../docs/firmware.md",
  "script.md": "../docs/script.md",
  "ROM-SOURCES.md": "../crates/core/roms/SOURCES.md",
};
for (const [name, source] of Object.entries(copies)) cpSync(join(web, source), join(staged, name), { recursive: true });
await build({
  entryPoints: [join(web, "packages/npm/serve.ts")],
  outdir: staged,
  bundle: true,
  platform: "node",
  format: "esm",
});

execSync(
  "npm exec -- tsc --noEmit false --declaration --emitDeclarationOnly --stripInternal " +
    "--rootDir . --outDir ../target/npm/types",
  { cwd: web, stdio: "inherit" },
);
const declared = ["element/lcdlab", "element/lcd-display", "markdown/block", "markdown/remark", "markdown/markdown-it"];
for (const name of declared) {
  writeFileSync(
    join(staged, "types", `${basename(name)}.d.ts`),
    readFileSync(join(out, "types/packages", `${name}.d.ts`), "utf8").replaceAll('.ts"', '.js"'),
  );
}
execSync("npm pack --silent --pack-destination ..", { cwd: staged, stdio: "inherit" });
