import { createPaper, formatPoints } from "../exercise/paper.js";
import { button, html } from "../common/dom.js";
import { showRichText } from "../common/rich-text.js";
import { deskFor } from "./desk.js";
import { submissionFile } from "./files.js";

/** @param {number} points */
const worth = (points) => `${formatPoints(points)} point${points === 1 ? "" : "s"}`;

/**
 * One student's homework: the questions, how each answer is read, and the button that saves the submission.
 * Nothing here knows whether an answer is right.
 * @param {import("./files.js").Homework} sheet
 * @param {import("../common/host.js").Host} host
 */
export function createSheet(sheet, host) {
  const desk = deskFor(sheet, host);
  const count = html("span", { class: "dsp-aside" });
  const outcome = html("div", { class: "dsp-outcome", role: "status" });
  const warning = html("div", { class: "dsp-storage-warning", role: "status" });
  const unread = html("div", { class: "dsp-unread", role: "alert" });
  const saveButton = button("Save submission", save);
  saveButton.classList.add("dsp-primary");
  let saved = "";
  let checks = 0;

  const papers = sheet.questions.map((question, number) =>
    createPaper(question, host, (index, text) => {
      keep(`${number}.${index}`, text);
      showStanding();
    }),
  );
  const answers = () => papers.map((paper) => paper.answers());

  /** @param {Error} error */
  function warn(error) {
    warning.textContent = `Your drafts cannot be kept (${error.message.replace(/\.$/, "")}). Save a submission before you leave.`;
  }

  /** @type {(place: string, text: string) => Promise<unknown>} */
  const keep = (place, text) => desk.keep(place, text).then(() => warning.replaceChildren(), warn);

  /** Each part's name, such as "2(b)", with whether it has an answer. */
  function parts() {
    return papers.flatMap((paper, number) =>
      paper.answers().map((text, index, all) => ({
        name: `${number + 1}${all.length > 1 ? `(${String.fromCharCode(97 + index)})` : ""}`,
        // A choice needs both its option and its reason.
        answered: text.trim().length >= (sheet.questions[number].parts[index].kind === "choice" ? 2 : 1),
        element: paper.element.querySelectorAll(".dsp-part")[index],
      })),
    );
  }

  /** Reads every answer afresh, since one may have been typed a moment ago, and lists those that would score nothing. */
  async function warnOfUnread() {
    const check = ++checks;
    unread.replaceChildren(html("p", {}, "Checking that every answer can be read…"));
    unread.dataset.state = "busy";
    const readings = (await Promise.all(papers.map((paper) => paper.read()))).flat();
    if (check !== checks) return;
    const rows = parts().flatMap(({ name, element }, place) => {
      const { complaint, warning: fault } = readings[place];
      if (!complaint && !fault) return [];
      const go = button(name, () => {
        element.scrollIntoView({ block: "center" });
        element.querySelector("input")?.focus({ preventScroll: true });
      });
      return [html("li", {}, go, ` ${(complaint ?? fault ?? "").split("\n")[0]}`)];
    });
    const failure = readings.find((reading) => reading.error)?.error;
    const what = rows.length === 1 ? "1 answer will score no points, because it" : `${rows.length} answers will score no points, because they`;
    unread.replaceChildren(
      ...(rows.length ? [html("b", {}, `${what} cannot be read as asked. Correct ${rows.length === 1 ? "it" : "them"}, and save again.`), html("ul", {}, ...rows)] : []),
      ...(failure ? [html("p", {}, `Your answers could not be checked, so some of them may be unreadable. ${failure}`)] : []),
      ...(rows.length || failure ? [] : [html("p", {}, "Every answer that you gave can be read.")]),
    );
    unread.dataset.state = rows.length || failure ? "warning" : "clear";
  }

  function showStanding() {
    const all = parts();
    count.textContent = `${all.filter((part) => part.answered).length} of ${all.length} parts answered`;
    if (saved && saved !== JSON.stringify(answers())) outcome.textContent = "You have changed an answer since you saved. Save again, and hand in the new file.";
  }

  async function save() {
    const given = answers();
    const { name, text } = submissionFile(sheet, given);
    try {
      const where = await desk.handOver(name, text);
      saved = JSON.stringify(given);
      const blank = parts().filter((part) => !part.answered).map((part) => part.name);
      outcome.textContent = `Saved as ${where}. It has not been sent anywhere: hand that file in.${blank.length ? ` Not answered: ${blank.join(", ")}.` : ""}`;
      // The file is saved first, so that a slow start of Python never makes a student late.
      await warnOfUnread();
    } catch (error) {
      outcome.textContent = `The submission was not saved: ${/** @type {Error} */ (error).message}`;
    }
  }

  /** @param {(number: number, index: number) => string} textOf */
  function show(textOf) {
    papers.forEach((paper, number) => {
      const changes = paper.answers().map((text, index) => (textOf(number, index) === text ? undefined : textOf(number, index)));
      paper.setAnswers(changes);
      if (changes.some((text) => text !== undefined)) paper.read();
    });
    showStanding();
  }

  /** Shows the drafts as they are stored. */
  const restore = () => desk.drafts().then((drafts) => show((number, index) => drafts[`${number}.${index}`] ?? ""), warn);

  /** @param {string[][]} given Takes the place of every draft. */
  function replace(given) {
    show((number, index) => given[number]?.[index] ?? "");
    answers().forEach((texts, number) => texts.forEach((text, index) => keep(`${number}.${index}`, text)));
  }

  const { name, id } = sheet.student;
  const total = sheet.questions.reduce((sum, question) => sum + question.points, 0);
  const facts = [name ? `${name} (${id})` : id, worth(total), sheet.due && `due ${sheet.due}`];
  const element = html(
    "div",
    { class: "dsp-sheet" },
    html("h2", {}, sheet.title),
    html("p", { class: "dsp-whose" }, facts.filter(Boolean).join(" · ")),
    showRichText(html("div"), sheet.instructions, host),
    ...sheet.questions.map((question, number) =>
      html(
        "div",
        { class: "dsp-exercise dsp-card", role: "group", "aria-label": `Question ${number + 1}`, "data-question": number + 1 },
        html(
          "div",
          { class: "dsp-exercise-head" },
          html("span", { class: "dsp-exercise-title" }, html("span", { class: "dsp-eyebrow" }, `Question ${number + 1}`), " ", question.title),
          html("span", { class: "dsp-worth" }, worth(question.points)),
        ),
        papers[number].element,
      ),
    ),
    html("div", { class: "dsp-hand-in" }, html("div", { class: "dsp-actions" }, saveButton, count), warning, outcome, unread),
  );
  showStanding();
  return { element, ticket: sheet.student.ticket, answers, restore, replace };
}
