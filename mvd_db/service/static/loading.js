// Bringing a graph in: typed, pasted, dropped, opened or picked. The service reads it and lays it out.

import { latestOnly, post, settings } from "./api.js";
import { byId, html } from "./dom.js";
import { EMPTY, fromLayout } from "./graph.js";
import { edit, report, update } from "./state.js";
import { showView } from "./views.js";
import { fit } from "./viewport.js";

const UNPROCESSABLE = 422;

const nextLoad = latestOnly();

export function open(graph, notice = null) {
  showView("editor");
  update({ chosen: [] });
  edit(graph);
  fit(graph);
  update({ notice });
}

async function read(request, signal) {
  try {
    const layout = await post("layout", request, signal);
    open(fromLayout(layout), layout.warnings?.join("; "));
  } catch (error) {
    if (error.status !== UNPROCESSABLE) throw error;
    await post("lookup", request, signal); // It fails too, unless the graph is only too large to draw.
    open({ ...EMPTY, undrawn: request }, `The graph is not drawn: ${error.message}.`);
  }
}

export async function load(request) {
  showView("editor");
  await read(request, nextLoad()).catch(report);
  byId("stage").scrollIntoView({ block: "nearest" });
}

function loadInChosenFormat(source) {
  return load({ ...source, format: byId("format").value || null });
}

function loadFile(file) {
  showView("editor");
  if ((file.size * 4) / 3 > settings.body_bytes) {
    update({ notice: `${file.name} is too large for the service; use the mvd command.` });
    return;
  }
  const reader = new FileReader();
  reader.onload = () => loadInChosenFormat({ file: { name: file.name, base64: reader.result.split(",")[1] ?? "" } });
  reader.onerror = () => report(reader.error);
  reader.readAsDataURL(file);
}

function receive(event, transfer) {
  const text = transfer.getData("text/plain");
  event.preventDefault();
  if (transfer.files.length) loadFile(transfer.files[0]);
  else if (text.trim()) loadInChosenFormat({ graph: text });
}

function startTransfers() {
  document.addEventListener("paste", (event) => {
    if (!event.target.matches?.("input, textarea")) receive(event, event.clipboardData);
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") receive(event, event.dataTransfer);
    });
  }
}

export function startLoading() {
  const [examples, file] = [byId("examples"), byId("file")];
  examples.append(...Object.keys(settings.examples).map((title) => html("option", {}, title)));
  examples.onchange = () => {
    load({ graph: settings.examples[examples.value] });
    examples.value = "";
  };
  byId("format").append(...settings.formats.map((format) => html("option", {}, format)));
  byId("load").onsubmit = (event) => {
    event.preventDefault();
    loadInChosenFormat({ graph: byId("text").value });
  };
  byId("open").onclick = () => file.click();
  file.onchange = () => {
    loadFile(file.files[0]);
    file.value = "";
  };
  startTransfers();
}
