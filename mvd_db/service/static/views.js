// Switching between the editor and the catalog.

import { byId } from "./dom.js";

export const VIEWS = ["editor", "catalog"];

export function showView(shown) {
  for (const view of VIEWS) {
    byId(view).hidden = view !== shown;
    byId(`show-${view}`).setAttribute("aria-pressed", view === shown);
  }
}
