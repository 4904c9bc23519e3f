// The Markdown in docs/ as pages of the site, in the order of the README's table.
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "../..");

/** As GitHub makes them, so that one link serves both. */
const slugify = (/** @type {string} */ title) =>
  title
    .toLowerCase()
    .replaceAll(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

/** Points links at the pages. Those to the source tree, which the site lacks, become plain text. */
function relink(/** @type {string} */ html) {
  return html.replaceAll(/<a href="\.\.\/[^"]*">(.*?)<\/a>/gs, "$1").replaceAll(/(<a href="[\w-]+)\.md/g, "$1.html");
}

/**
 * @param {string} folder
 * @param {typeof import("../packages/markdown/markdown-it.ts").default} lcd
 */
export function writeManual(folder, lcd) {
  const listed = readFileSync(join(root, "README.md"), "utf8").matchAll(/^\| \[(.+?)\]\(docs\/([\w-]+)\.md\)/gm);
  const pages = Array.from(listed, ([, title = "", name = ""]) => ({ title, name }));
  const template = readFileSync(join(import.meta.dirname, "page.html"), "utf8");
  mkdirSync(folder);
  copyFileSync(join(import.meta.dirname, "manual.css"), join(folder, "manual.css"));
  for (const [index, { title, name }] of pages.entries()) {
    // The tutorial's words go with the glass; elsewhere it is the script that is explained.
    const markdown = new MarkdownIt().use(anchor, { slugify }).use(lcd, { source: name !== "tutorial", live: true });
    const path = join(root, "docs", `${name}.md`);
    const link = (/** @type {(typeof pages)[number]} */ page) =>
      `<a href="${page.name}.html"${page.name === name ? ' aria-current="page"' : ""}>${page.title}</a>`;
    const content = relink(markdown.render(readFileSync(path, "utf8"), { path }));
    /** @type {Record<string, string>} */
    const parts = {
      title,
      pages: pages.map(link).join("\n"),
      // What can scroll must take the focus.
      content: content.replaceAll(/<(table|pre)>/g, '<$1 tabindex="0">'),
    };
    const html = template.replaceAll(/\$(title|pages|content)/g, (_, part) => parts[part] ?? "");
    for (const file of index === 0 ? [name, "index"] : [name]) writeFileSync(join(folder, `${file}.html`), html);
  }
}
