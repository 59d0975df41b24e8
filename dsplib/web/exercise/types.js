/**
 * The data that Python sends. docs/writing-an-exercise.md describes the requests.
 *
 * @typedef {object} Form One part of a question. It holds nothing about the answer.
 * @property {string} kind
 * @property {string} prompt
 * @property {number} points
 * @property {string} help
 * @property {string[]} [options] Of a choice.
 * @property {string[]} [reasons]
 * @property {string} [starter] Of code.
 * @property {DesignMethod[]} [methods] Of a design.
 * @property {any[]} [figure] Panels: a design's tolerance diagram, or the plane on which points are placed.
 * @property {"pole" | "zero"} [place] What the points are.
 * @property {number} [reach] How far from the origin a point can be placed.
 */

/**
 * @typedef {object} DesignMethod
 * @property {string} name
 * @property {string} label
 * @property {{name: string, label: string, example: string}[]} fields
 */

/** @typedef {{prompt: string, figure: any[], proof: boolean, parts: Form[]}} Paper */
/** @typedef {Paper & {hints: string[], solution: string}} Question */

/**
 * @typedef {object} Variant
 * @property {string} id
 * @property {string} title
 * @property {string} level
 * @property {boolean} varies
 * @property {number} seed
 * @property {number} [edition]
 * @property {Question} question
 * @property {boolean} [pinned] The author asked for this seed, so the reader's last one is not restored.
 * @property {unknown} [source] The cell that defines an exercise from outside the book's bank.
 */

/** @typedef {{reading?: string, complaint?: string, warning?: string, points?: [number, number][], dragged?: boolean[]}} Reading */
/** @typedef {{tag: string, title: string, feedback: string, link: string}} Mistake */

/**
 * @typedef {object} PartVerdict
 * @property {"right" | "partly" | "wrong" | "blank" | "unreadable" | "not-run"} status
 * @property {number} score
 * @property {number} points
 * @property {string} feedback Plain text if the answer is unreadable, else rich text.
 * @property {Mistake | null} mistake
 * @property {any[]} figure
 * @property {string} follows_from The letters of the earlier parts from whose wrong answers this one follows.
 */

/**
 * @typedef {object} Chapter
 * @property {string} address
 * @property {string} title
 * @property {{id: string, title: string, level: string, varies: boolean, anchor: string}[]} exercises
 * @property {Mistake[]} mistakes
 */

export {};
