// `lcdlab/remark`, for Docusaurus, Astro and anything else built on unified.
import { fromHtml } from "hast-util-from-html";
import { draw, type Options } from "./block.ts";

export type { Options };

/** As much of mdast as is needed here. */
interface Node {
  type: string;
  lang?: string | null | undefined;
  meta?: string | null | undefined;
  value?: string;
  children?: Node[];
  data?: unknown;
  position?: { start: { line: number } } | undefined;
}

/** As a tree rather than as raw HTML, which MDX refuses. */
function picture(html: string): Node {
  const [root] = fromHtml(html, { fragment: true }).children;
  const data = root?.type === "element" && {
    hName: root.tagName,
    hProperties: root.properties,
    hChildren: root.children,
  };
  return { type: "paragraph", children: [], data };
}

export default function remarkLcd(options: Options = {}): (tree: Node, file: { path?: string }) => void {
  const replace = (node: Node, file: string | undefined): Node[] => {
    if (node.children) node.children = node.children.flatMap((child) => replace(child, file));
    if (node.type !== "code") return [node];
    const words = `${node.lang ?? ""} ${node.meta ?? ""}`;
    const drawn = draw({ words, script: node.value ?? "", file, line: node.position?.start.line ?? 0 }, options);
    if (!drawn) return [node];
    // No highlighter knows the language.
    return drawn.keepsSource ? [{ ...node, lang: null, meta: null }, picture(drawn.html)] : [picture(drawn.html)];
  };
  return (tree, file) => void replace(tree, file.path);
}
