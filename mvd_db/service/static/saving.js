// Downloads of the picture, as it is arranged on the canvas, and of the result.

import { post } from "./api.js";
import { verdictInWords } from "./coloring.js";
import { byId, html } from "./dom.js";
import { positions } from "./graph.js";
import { question, report, shownColoring, state, watch } from "./state.js";
import { value } from "./wording.js";

const FILE_NAMES = { svg: "graph.svg", tikz: "graph.tex", dot: "graph.dot", pdf: "graph.pdf", png: "graph.png" };
const DOWNLOAD_MILLISECONDS = 60_000;

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

async function savePicture(to) {
  const { invariant, graph, result, painted, verdict } = state;
  const caption = painted ? (verdictInWords() ?? "") : value(invariant, result);
  const looks = { coloring: shownColoring(), positions: positions(graph), caption, marked: verdict?.pair ?? [], to };
  download(FILE_NAMES[to], await post("draw", question(looks)));
}

function saveResult() {
  download("result.json", new Blob([`${JSON.stringify(state.result)}\n`], { type: "application/json" }));
}

export function startSaving() {
  const pictureButtons = byId("save").querySelectorAll("[data-picture]");
  const enable = () => {
    for (const button of pictureButtons) button.disabled = !state.result || !state.graph.vertices.length;
    byId("save-result").disabled = !state.result;
  };
  for (const button of pictureButtons) button.onclick = () => savePicture(button.dataset.picture).catch(report);
  byId("save-result").onclick = saveResult;
  watch(["result"], enable);
  enable();
}
