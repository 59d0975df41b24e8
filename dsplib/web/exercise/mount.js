import { createExercise } from "./exercise.js";
import { createProgress } from "./progress.js";
import { Store } from "./store.js";

/**
 * Brings every exercise and progress report in a static page to life, from the JSON that each one holds. Python starts
 * only when the reader touches an exercise.
 * @param {ParentNode} page
 * @param {import("../common/host.js").Host} host
 */
export function mountExercises(page, host) {
  /** @type {Store | undefined} */
  let store;
  for (const root of page.querySelectorAll("[data-exercise], [data-progress]")) {
    const script = root.querySelector(':scope > script[type="application/json"]');
    if (!(root instanceof HTMLElement) || !script || root.dataset.mounted) continue;
    root.dataset.mounted = "true";
    store ??= new Store(host);
    const data = JSON.parse(script.textContent ?? "");
    root.replaceChildren(script);
    if (root.dataset.exercise) createExercise(root, data, host, store);
    else createProgress(root, data, host, store);
  }
}
