// The choice of the invariant, and the words that define it.

import { byId, html, say } from "./dom.js";
import { coloringNoun, INVARIANTS } from "./invariants.js";
import { state, update, watch } from "./state.js";

function show() {
  const { name, title, elements, cut, best } = state.invariant;
  for (const button of byId("invariants").children) button.setAttribute("aria-pressed", button.value === name);
  document.title = title;
  say("title", title);
  byId("definition").replaceChildren(
    `A coloring of the ${elements.many} is an `,
    html("em", {}, coloringNoun(state.invariant)),
    ` if any ${elements.pairs} are separated by some ${cut}. The ${best} colors that such a coloring can have is `,
    html("em", {}, name),
    ".",
  );
}

export function startChoice() {
  for (const invariant of INVARIANTS) {
    const button = html("button", { value: invariant.name, title: invariant.title }, invariant.name);
    button.onclick = () => update({ invariant, notice: null });
    byId("invariants").append(button);
  }
  watch(["invariant"], show);
  show();
}
