// frame.html: the element for sites that allow an iframe and no script. Its fragment is a share link's.
const LIMIT = 4 << 20;
const OPTIONS = [
  "autoplay",
  "loop",
  "controls",
  "memory",
  "console",
  "editable",
  "problems",
  "glass",
  "dark",
  "contrast",
  "step",
  "paper",
  "ink",
  "playground",
];

async function unpack(data: string): Promise<string> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  let length = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      length += chunk.length;
      if (length > LIMIT) controller.error();
      else controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited);
  return new Response(stream).text().catch(() => {
    throw length > LIMIT ? new RangeError() : new SyntaxError();
  });
}

async function show(): Promise<void> {
  const options = new URLSearchParams(location.hash.slice(1));
  const element = document.createElement("lcd-display");
  for (const [name, value] of options) if (OPTIONS.includes(name)) element.setAttribute(name, value);
  try {
    element.textContent = await unpack(options.get("v1") ?? "");
    document.body.replaceChildren(element);
  } catch (reason) {
    document.body.textContent =
      reason instanceof RangeError
        ? "This link unpacks to more than the limit of 4 MiB."
        : "This link is cut off or damaged.";
  }
}

addEventListener("hashchange", show);
await show();

// oxlint-disable-next-line unicorn/require-module-specifiers -- Makes this a module, for the await.
export {};
