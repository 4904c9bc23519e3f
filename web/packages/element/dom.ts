// Building the element's shadow tree.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Record<keyof HTMLElementTagNameMap[Tag], unknown>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** That of the document which `node` is in now. */
export const windowOf = (node: Node): typeof window => node.ownerDocument?.defaultView ?? window;

let motion: MediaQueryList | undefined;
let isReduced = false;

/** Asking the browser costs as much as drawing a row of the glass, so the answer is kept. */
export function prefersReducedMotion(): boolean {
  if (!motion) {
    motion = matchMedia("(prefers-reduced-motion: reduce)");
    motion.addEventListener("change", ({ matches }) => (isReduced = matches));
    isReduced = motion.matches;
  }
  return isReduced;
}
