import { button, html, uniqueId } from "../common/dom.js";
import { showRichText } from "../common/rich-text.js";
import { plainText } from "../common/simple-maths.js";
import { createPaper, formatPoints, heading } from "./paper.js";
import { latestVariant, standing, variantKey } from "./record.js";

/** @typedef {import("./types.js").Variant} Variant */
/** @typedef {import("./types.js").PartVerdict} PartVerdict */

/** Seconds. Python stops slow code itself after 3; this catches what it cannot interrupt. */
const TIME_LIMIT = 8;

/**
 * Draws an exercise in `root`. Its `data-state` is "ready", "busy" or "error", and `data-checks` counts verdicts.
 * @param {HTMLElement} root
 * @param {Variant} first
 * @param {import("../common/host.js").Host} host
 * @param {import("./store.js").Store} store
 */
export function createExercise(root, first, host, store) {
  const { id, source } = first;
  let { seed, edition = 1, question } = first;
  /** @type {ReturnType<typeof createPaper>} */
  let paper;
  let touched = false;

  const titleId = uniqueId();
  const badge = html("span", { class: "dsp-standing" });
  const variantName = html("span", { class: "dsp-variant" });
  const body = html("div");
  const outcome = html("div", { class: "dsp-outcome", role: "status" });
  const hints = html("div", { class: "dsp-hints", "aria-live": "polite" });
  const solution = html("div", { class: "dsp-solution", id: uniqueId(), hidden: true });
  const warning = html("div", { class: "dsp-storage-warning", role: "status" });
  const checkButton = button("Check", () => whileBusy("Checking…", check));
  const hintButton = button("", nextHint);
  const solutionButton = button("", () => showSolution(Boolean(solution.hidden)));
  const variantButton = button("New variant", () => whileBusy("Making a new variant…", () => fetchVariant({ after: seed })));
  checkButton.classList.add("dsp-check");
  solutionButton.setAttribute("aria-controls", solution.id);

  /** @param {Partial<import("./record.js").Work>} change */
  function note(change) {
    touched = true;
    store.note(id, { seed, edition }, change);
  }

  /**
   * @param {Record<string, unknown>} message
   * @param {import("../common/host.js").RequestOptions} [options]
   */
  async function ask(message, options) {
    const reply = await host.request({ kind: "exercise", id, seed, edition, source, ...message }, options);
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  /**
   * @param {string} message
   * @param {() => Promise<unknown>} task
   */
  async function whileBusy(message, task) {
    if (root.dataset.state === "busy") return;
    root.dataset.state = "busy";
    outcome.replaceChildren(message);
    try {
      await task();
      root.dataset.state = "ready";
    } catch (error) {
      outcome.replaceChildren(/** @type {Error} */ (error).message);
      root.dataset.state = "error";
    }
  }

  /**
   * @param {string[]} answers
   * @returns {Promise<PartVerdict[]>}
   */
  async function mark(answers) {
    /** @type {PartVerdict[]} */
    const parts = (await ask({ action: "mark", answers })).parts;
    if (parts.every((part) => part.status !== "not-run")) return parts;
    /** @type {PartVerdict[] | null} */
    let ran = null;
    try {
      const code = answers.map((answer, index) => (parts[index].status === "not-run" ? answer : ""));
      ran = (await ask({ action: "run", answers: code }, { timeLimit: TIME_LIMIT })).parts;
    } catch (error) {
      if (/** @type {Error} */ (error).name !== "TimeoutError") throw error;
    }
    const feedback = `Stopped after ${TIME_LIMIT} seconds. Does every loop end?`;
    return parts.map((part, index) => (part.status === "not-run" ? (ran?.[index] ?? { ...part, status: "wrong", feedback }) : part));
  }

  /** @param {number} index */
  const partName = (index) => (question.parts.length > 1 ? `Part (${String.fromCharCode(97 + index)})` : "The answer");

  async function check() {
    const answers = paper.answers();
    if (answers.every((answer) => !answer.trim())) return outcome.replaceChildren("Enter an answer first.");
    const parts = await mark(answers);
    if (String(paper.answers()) !== String(answers)) return outcome.replaceChildren("Your answer has changed: check it again.");
    await paper.read();
    paper.showVerdict(parts);
    root.dataset.checks = String(Number(root.dataset.checks) + 1);
    const unreadable = parts.findIndex((part) => part.status === "unreadable");
    if (unreadable >= 0) {
      return outcome.replaceChildren(`${partName(unreadable)} could not be read, so this does not count as an attempt.`);
    }
    const score = parts.reduce((sum, part) => sum + part.score, 0);
    const points = parts.reduce((sum, part) => sum + part.points, 0);
    const mistakes = parts.flatMap((part) => (part.mistake ? [part.mistake.tag] : []));
    if (store.work(id, { seed, edition }).attempts.every((attempt) => JSON.stringify(attempt.answers) !== JSON.stringify(answers))) {
      note({ attempts: [{ at: Date.now(), answers, score, points, mistakes }] });
    }
    const blank = parts.filter((part) => part.status === "blank").length;
    const total = `${formatPoints(score)} of ${formatPoints(points)}`;
    const summary = score === points ? `All right: ${total}.` : `${total} point${points === 1 ? "" : "s"}${blank ? `, with ${blank} still to answer` : ""}.`;
    // A screen reader hears the feedback with the score; the eye finds it beside each part.
    const spoken = parts.map((part, index) =>
      part.status === "blank" ? "" : `${partName(index)}: ${heading(part).replace(/^\W+/, "")}. ${plainText(part.feedback)}`,
    );
    outcome.replaceChildren(summary, html("span", { class: "dsp-unseen" }, ` ${spoken.join(" ")}`));
  }

  /** @param {number} count */
  function showHints(count) {
    const all = question.hints;
    for (let index = hints.children.length; index < Math.min(count, all.length); index++) {
      hints.append(html("div", { class: "dsp-hint" }, html("b", {}, `Hint ${index + 1}`), showRichText(html("div"), all[index], host)));
    }
    const spent = hints.children.length === all.length;
    hintButton.hidden = all.length === 0;
    // Unlike `disabled`, this keeps the keyboard's place.
    hintButton.setAttribute("aria-disabled", String(spent));
    hintButton.textContent = spent ? "No more hints" : `Hint ${hints.children.length + 1} of ${all.length}`;
  }

  function nextHint() {
    showHints(hints.children.length + 1);
    note({ hints: hints.children.length });
  }

  /** @param {boolean} open */
  function showSolution(open) {
    const name = question.proof ? "model proof" : "solution";
    solution.hidden = !open;
    solutionButton.textContent = `${open ? "Hide" : "Show"} ${name}`;
    solutionButton.setAttribute("aria-expanded", String(open));
    if (!open) return solution.replaceChildren();
    solution.append(html("b", {}, question.proof ? "Model proof" : "Worked solution"), showRichText(html("div"), question.solution, host));
    note({ solutionSeen: Date.now() });
  }

  function restoreWork() {
    const work = store.work(id, { seed, edition });
    paper.setAnswers(question.parts.map((_, index) => work.drafts[index]?.text));
    showHints(work.hints);
    const last = work.attempts.at(-1);
    outcome.replaceChildren(last ? `Last check: ${formatPoints(last.score)} of ${formatPoints(last.points)}.` : "");
  }

  function showQuestion() {
    paper = createPaper(question, host, (index, text) => {
      if (root.dataset.state !== "busy") outcome.replaceChildren();
      note({ drafts: { [index]: { text, at: Date.now() } } });
    });
    body.replaceChildren(paper.element);
    hints.replaceChildren();
    variantName.textContent = first.varies && seed < 1e6 ? `variant ${seed}` : "";
    Object.assign(root.dataset, { seed, edition });
    showSolution(false);
    restoreWork();
  }

  /** @param {import("./record.js").VariantName | {after: number}} which */
  async function fetchVariant(which) {
    ({ seed, edition, question } = await ask({ action: "question", ...which }));
    showQuestion();
    if ("after" in which) {
      note({});
      outcome.prepend(`This is variant ${seed}. `);
    }
  }

  function showStanding() {
    const { attempts, best, solved } = standing(store.progress[id]);
    badge.textContent = solved ? "✓ Solved" : attempts ? `Best ${Math.floor(best * 100)}%` : "";
    badge.classList.toggle("dsp-solved", solved);
    if (touched && warning.textContent !== store.problem) warning.textContent = store.problem;
  }

  root.classList.add("dsp-exercise", "dsp-card");
  Object.assign(root.dataset, { exercise: id, state: "ready", checks: "0" });
  root.setAttribute("role", "group");
  root.setAttribute("aria-labelledby", titleId);
  root.append(
    html(
      "div",
      { class: "dsp-exercise-head" },
      html("div", { class: "dsp-exercise-title", id: titleId }, html("span", { class: "dsp-eyebrow" }, "Exercise "), showRichText(html("span"), first.title, host)),
      html("div", { class: "dsp-tags" }, badge, variantName, html("span", { class: "dsp-level" }, first.level)),
    ),
    body,
    html("div", { class: "dsp-actions" }, checkButton, hintButton, solutionButton, first.varies ? variantButton : ""),
    outcome,
    hints,
    solution,
    warning,
  );
  showQuestion();

  body.addEventListener("focusin", () => host.start().then(() => paper.read()).catch((error) => outcome.replaceChildren(error.message)), { once: true });
  body.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    if (!(event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    checkButton.click();
  });
  store.subscribe(showStanding);
  store.ready.then(() => {
    showStanding();
    if (touched) return;
    restoreWork();
    if (host.kind === "lab") paper.read();
    const latest = latestVariant(store.progress[id]);
    if (first.varies && !first.pinned && latest && variantKey(latest) !== variantKey({ seed, edition })) {
      whileBusy("Bringing back the variant that you were working on…", () => fetchVariant(latest));
    }
  });
}
