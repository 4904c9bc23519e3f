// If the wasm ever stops, this says so and hands over the script. It needs nothing of the wasm, so
// it knows the keys of `docs/formats.md` itself.

/** The editor has even the keystroke that was never stored. */
function script(): string {
  const typed = document.querySelector<HTMLElement & { text?: string }>("script-editor")?.text;
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith("lcdlab.script."));
    const tab = sessionStorage.getItem("lcdlab.tab") ?? keys.toSorted().at(-1) ?? "";
    if (typed !== undefined) return typed;
    const { value } = JSON.parse(localStorage.getItem(tab) ?? sessionStorage.getItem(tab) ?? "");
    return value.text ?? value.files[0].text;
  } catch {
    return typed ?? "";
  }
}

/** With an empty script, in case it is the script that stops the page. What is stored stays. */
function startAfresh(): void {
  try {
    const value = { name: "New script", text: "init\n", time: Date.now() };
    sessionStorage.setItem("lcdlab.unedited", JSON.stringify({ version: 1, value }));
    sessionStorage.setItem("lcdlab.tab", "lcdlab.unedited");
  } finally {
    location.assign(location.pathname);
  }
}

function rescue(reason: unknown): void {
  if (!(reason instanceof WebAssembly.RuntimeError) || document.querySelector(".rescue")) return;
  const dialog = Object.assign(document.createElement("dialog"), {
    className: "rescue",
    ariaLabel: "lcdlab has stopped",
  });
  dialog.innerHTML = `<div class="sheet"><h2>lcdlab has stopped</h2>
    <p>The fault is in lcdlab, not in what you did. Your script is safe: download it, then start afresh.
      Earlier work is still under Open.</p>
    <div class="row end">
      <a class="button primary" download="screen.lcd">Download the script</a><button>Start afresh</button>
    </div></div>`;
  dialog.querySelector("a")!.href = URL.createObjectURL(new Blob([script()]));
  dialog.querySelector("button")!.addEventListener("click", startAfresh);
  document.body.append(dialog);
  dialog.showModal();
}

window.addEventListener("error", (event) => rescue(event.error));
window.addEventListener("unhandledrejection", (event) => rescue(event.reason));
