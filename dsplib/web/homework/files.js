/**
 * The homework file and the submission file. docs/file-formats.md describes both.
 *
 * @typedef {object} Homework
 * @property {"dsplib-homework"} format
 * @property {string} homework
 * @property {string} title
 * @property {string} due
 * @property {string} instructions
 * @property {{id: string, name: string, ticket: string}} student
 * @property {(import("../exercise/types.js").Paper & {title: string, points: number})[]} questions
 */

/** @typedef {{format: "dsplib-submission", student: {ticket: string}, answers: string[][]}} Submission */

const VERSION = 2;
const LARGEST_FILE = 5_000_000;

/** @type {(...values: unknown[]) => boolean} */
const areTexts = (...values) => values.every((value) => typeof value === "string");
/** @type {(list: any, test: (item: any) => boolean) => boolean} */
const isListOf = (list, test) => Array.isArray(list) && list.every((item) => item !== null && test(item));

/** @param {any} data */
function isWhole(data) {
  if (!areTexts(data.homework, data.title, data.student?.id, data.student?.ticket)) return false;
  if (data.format === "dsplib-submission") return isListOf(data.answers, (texts) => isListOf(texts, areTexts));
  return (
    areTexts(data.due, data.instructions, data.student.name) &&
    isListOf(data.questions, (one) => areTexts(one.title, one.prompt) && isListOf(one.parts, (part) => areTexts(part.kind, part.prompt)))
  );
}

/**
 * Throws an Error whose message reads on from the file's name.
 * @param {string} text
 * @returns {Homework | Submission}
 */
export function parseFile(text) {
  let data;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(text.includes("dsplib-") ? "is damaged. Download it again" : "is not a homework file");
  }
  if (!["dsplib-homework", "dsplib-submission"].includes(data?.format)) throw new Error("is not a homework file");
  if (data.version > VERSION) throw new Error("needs a newer copy of this book. Ask your lecturer for its address");
  if (![1, VERSION].includes(data.version) || !isWhole(data)) throw new Error("is damaged. Download it again");
  return data;
}

/**
 * A file's text, even if Notepad has saved it again as UTF-16.
 * @param {File} file
 */
export async function readFile(file) {
  if (file.size > LARGEST_FILE) throw new Error(`is larger than ${LARGEST_FILE / 1e6} MB, which no homework file is`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}

/**
 * The submission's name and text. The text is ASCII, which survives any editor and any mail program.
 * @param {Homework} sheet
 * @param {string[][]} answers
 */
export function submissionFile({ homework, title, student }, answers) {
  const data = { format: "dsplib-submission", version: VERSION, homework, title, student, saved: new Date().toISOString(), answers };
  const text = JSON.stringify(data, null, 1).replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  /** @type {(words: string) => string[]} */
  const plain = (words) => words.normalize("NFKD").replace(/\p{M}/gu, "").slice(0, 40).match(/[A-Za-z0-9]+/g) ?? [];
  return { name: `${["submission", ...plain(title.split(":")[0].toLowerCase()), ...plain(student.id)].join("-")}.json`, text: `${text}\n` };
}
