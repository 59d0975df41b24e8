// The progress record, as in docs/file-formats.md. Merging is commutative and loses no attempt, so tabs and imported
// files can be combined in any order.

/** @typedef {{at: number, answers: string[], score: number, points: number, mistakes: string[]}} Attempt */

/**
 * @typedef {object} Work What the reader has done on one variant. Times are milliseconds since 1970.
 * @property {number} visited
 * @property {Record<string, {text: string, at: number}>} drafts By the index of the part.
 * @property {Attempt[]} attempts
 * @property {number} hints
 * @property {number} solutionSeen When the solution was first opened, or 0.
 */

/** @typedef {Record<string, Record<string, Work>>} Progress Work by exercise id, then by the key of the variant. */

const FORMAT = "dsplib-progress";
const VERSION = 2;
const ID = /^[a-z0-9-]+\/[a-z0-9-]+$/;
const WHOLE = /^\d{1,16}$/;
const VARIANT = /^\d{1,16}(@\d{1,3})?$/;

/** @typedef {{seed: number, edition: number}} VariantName */

/**
 * In edition 1 the key is the seed alone, so a record of version 1 is also one of version 2.
 * @param {VariantName} variant
 */
export const variantKey = ({ seed, edition }) => (edition > 1 ? `${seed}@${edition}` : String(seed));

/** @returns {Work} */
export function noWork() {
  return { visited: 0, drafts: {}, attempts: [], hints: 0, solutionSeen: 0 };
}

/** @param {any} value */
const isCount = (value) => Number.isFinite(value) && value >= 0;
/** @param {any} value */
const isTexts = (value) => Array.isArray(value) && value.every((item) => typeof item === "string");

/**
 * @param {any} value
 * @param {RegExp} key
 * @param {(item: any) => boolean} isItem
 */
function isTable(value, key, isItem) {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return false;
  return Object.entries(value).every(([name, item]) => key.test(name) && isItem(item));
}

/** @param {any} attempt */
function isAttempt(attempt) {
  const { at, answers, score, points, mistakes } = attempt ?? {};
  return [at, score, points].every(isCount) && points > 0 && score <= points && isTexts(answers) && isTexts(mistakes);
}

/** @param {any} work */
function isWork(work) {
  const { visited, drafts, attempts, hints, solutionSeen } = work ?? {};
  return (
    [visited, hints, solutionSeen].every(isCount) &&
    isTable(drafts, WHOLE, (draft) => typeof draft?.text === "string" && isCount(draft.at)) &&
    Array.isArray(attempts) &&
    attempts.every(isAttempt)
  );
}

/**
 * Reads a record, or throws an Error whose message finishes the sentence "The record …".
 * @param {string} text
 * @returns {Progress}
 */
export function parseProgress(text) {
  let record;
  try {
    record = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new Error("is damaged, or is not a progress record");
  }
  if (record?.format !== FORMAT) throw new Error("is not a progress record");
  if (record.version > VERSION) throw new Error("was written by a newer edition of this book");
  if (![1, VERSION].includes(record.version) || !isTable(record.exercises, ID, (variants) => isTable(variants, VARIANT, isWork))) {
    throw new Error("is damaged");
  }
  return record.exercises;
}

/** @param {Progress} exercises */
export function writeProgress(exercises) {
  return JSON.stringify({ format: FORMAT, version: VERSION, exercises });
}

/**
 * @template T
 * @param {Record<string, T>} a
 * @param {Record<string, T>} b
 * @param {(a: T, b: T) => T} both
 */
function mergeTables(a, b, both) {
  const merged = { ...a };
  for (const [key, value] of Object.entries(b)) merged[key] = key in a ? both(a[key], value) : value;
  return merged;
}

/**
 * @param {Work} a
 * @param {Work} b
 * @returns {Work}
 */
function mergeWork(a, b) {
  const attempts = new Map([...a.attempts, ...b.attempts].map((one) => [JSON.stringify([one.at, one.answers]), one]));
  const seen = [a.solutionSeen, b.solutionSeen].filter(Boolean);
  return {
    visited: Math.max(a.visited, b.visited),
    drafts: mergeTables(a.drafts, b.drafts, (x, y) => (x.at > y.at || (x.at === y.at && x.text > y.text) ? x : y)),
    attempts: [...attempts.values()].sort((x, y) => x.at - y.at),
    hints: Math.max(a.hints, b.hints),
    solutionSeen: seen.length ? Math.min(...seen) : 0,
  };
}

/**
 * @param {Progress} a
 * @param {Progress} b
 */
export function mergeProgress(a, b) {
  return mergeTables(a, b, (x, y) => mergeTables(x, y, mergeWork));
}

/**
 * The variant that the reader last worked on.
 * @param {Record<string, Work>} variants
 * @returns {VariantName | undefined}
 */
export function latestVariant(variants = {}) {
  const [latest] = Object.keys(variants).sort((x, y) => variants[y].visited - variants[x].visited);
  if (latest === undefined) return undefined;
  const [seed, edition = 1] = latest.split("@").map(Number);
  return { seed, edition };
}

/**
 * How far the reader has come with one exercise.
 * @param {Record<string, Work>} variants
 */
export function standing(variants = {}) {
  const works = Object.values(variants);
  const attempts = works.flatMap((work) => work.attempts);
  /** @param {Attempt} attempt */
  const full = (attempt) => attempt.score === attempt.points;
  return {
    attempts: attempts.length,
    best: attempts.reduce((best, attempt) => Math.max(best, attempt.score / attempt.points), 0),
    solved: attempts.some(full),
    unaided: works.some((work) => work.attempts.some((one) => full(one) && !(work.solutionSeen && work.solutionSeen < one.at))),
    visited: works.reduce((latest, work) => Math.max(latest, work.visited), 0),
  };
}

/**
 * The mistakes made, commonest first. One counts once for each variant, however often that was checked. It is
 * `mended` if a variant of the exercise where it last happened has since been solved without it.
 * @param {Progress} progress
 */
export function mistakeCounts(progress) {
  /** @type {Map<string, {tag: string, count: number, at: number, id: string}>} */
  const counts = new Map();
  for (const [id, variants] of Object.entries(progress)) {
    for (const work of Object.values(variants)) {
      const lastMade = new Map(work.attempts.flatMap(({ mistakes, at }) => mistakes.map((tag) => [tag, at])));
      for (const [tag, at] of lastMade) {
        const entry = counts.get(tag) ?? { tag, count: 0, at, id };
        counts.set(tag, { ...entry, count: entry.count + 1, ...(at > entry.at ? { at, id } : {}) });
      }
    }
  }
  return [...counts.values()]
    .sort((x, y) => y.count - x.count || y.at - x.at)
    .map((entry) => ({
      ...entry,
      mended: Object.values(progress[entry.id]).some(
        ({ attempts }) =>
          attempts.some((one) => one.at > entry.at && one.score === one.points) &&
          attempts.every((one) => !one.mistakes.includes(entry.tag)),
      ),
    }));
}
