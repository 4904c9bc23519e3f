// oxlint-disable-next-line import/no-unassigned-import -- It defines <lcd-display>.
import "lcdlab/element";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { createApp, h } from "vue";

createRoot(document.querySelector("#react")).render(
  createElement("lcd-display", { step: 7 }, 'cmd 38 0C; data "React page"'),
);
createApp({ render: () => h("lcd-display", { step: "5" }, 'cmd 38 0C; data "Vue page"') }).mount("#vue");
