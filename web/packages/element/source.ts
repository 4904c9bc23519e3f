// Where an element's script comes from, and its link to the playground.

export const POSTER = ":scope > [slot=poster]";

/** `text` is taken as it stands, but for `\n` and `\xNN`. */
function printing(text: string): string {
  return `init;print"${text.replace(/["{]|\\(?!n|x[\da-f]{2})/gi, "\\$&").replace(/\r?\n/g, "\\n")}"`;
}

/** The script that stands in the page. */
export function ownScript(element: Element): string {
  const text = element.getAttribute("text");
  const poster = element.querySelector(POSTER);
  const nodes = [...element.childNodes].filter((node) => node !== poster && node.nodeType !== node.COMMENT_NODE);
  const script = text === null ? nodes.map((node) => node.textContent).join("") : printing(text);
  if (!element.hasAttribute("editable")) return script;
  // The reader has no use for the page's own indentation.
  const indentation = /^[ \t]*(?=\S)/m.exec(script)?.[0] ?? "";
  return script.replaceAll(`\n${indentation}`, "\n").trim();
}

export async function fetchScript(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url}: ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0]).decode(bytes);
}

export function forModule(script: string, module: string): string {
  return module ? `module ${module}\n${script.replace(/^\s*module\s+[^\s;]+/gim, "")}` : script;
}

export async function fragment(script: string): Promise<string> {
  const packed = await new Response(
    new Blob([script]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}
