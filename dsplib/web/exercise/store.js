import { mergeProgress, noWork, parseProgress, variantKey, writeProgress } from "./record.js";

/** @typedef {import("../common/host.js").Host} Host */
/** @typedef {import("./record.js").Progress} Progress */

/**
 * @typedef {object} Shelf Where the record's text is kept.
 * @property {() => Promise<string | null>} read
 * @property {(text: string | null, previous: string | null) => Promise<boolean>} replace
 *   Writes `text`, or removes the record, unless someone else has changed it since it was `previous`.
 */

const KEY = "dsplib-progress";
const MOST_RETRIES = 20;
const KEEP = "Checking still works, but new work lasts only until this page closes.";

/** @type {Shelf} */
const browserShelf = {
  read: async () => localStorage.getItem(KEY),
  async replace(text, previous) {
    if (localStorage.getItem(KEY) !== previous) return false;
    if (text === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, text);
    return true;
  },
};

/**
 * In JupyterLab the record is a file, since the browser's storage changes with the port.
 * @param {Host} host
 * @returns {Shelf}
 */
function fileShelf(host) {
  /** @param {Record<string, unknown>} message */
  async function ask(message) {
    const reply = await host.request({ kind: "exercise", ...message });
    if (reply.error) throw new Error(reply.error);
    return reply;
  }
  return {
    read: async () => (await ask({ action: "read-progress" })).text,
    replace: async (text, previous) => (await ask({ action: "replace-progress", text, previous })).replaced,
  };
}

/** The reader's progress, kept in step with storage and with other tabs. */
export class Store {
  /** @type {Progress} */
  progress = {};
  /** Why work is not being saved, or "". */
  problem = "";
  /** @type {string | null} The text of a stored record that cannot be read, and is therefore never written over. */
  unreadable = null;

  /** @type {Progress} This page's own changes, written again if a race with another tab loses them. */
  #mine = {};
  /** @type {Set<() => void>} */
  #listeners = new Set();
  #queue = Promise.resolve();
  #waiting = false;
  #shelf;
  #channel;

  /** @param {Host} host */
  constructor(host) {
    this.#shelf = host.kind === "site" ? browserShelf : fileShelf(host);
    /** @param {boolean} erased */
    const changedElsewhere = (erased) => {
      if (erased) this.#mine = {};
      this.sync();
    };
    if (host.kind === "site") {
      addEventListener("storage", ({ key, newValue }) => (key === KEY || key === null) && changedElsewhere(newValue === null));
    } else {
      this.#channel = new BroadcastChannel(KEY);
      this.#channel.onmessage = ({ data }) => changedElsewhere(data === "erased");
    }
    this.ready = this.sync();
  }

  /** @param {() => void} listener */
  subscribe(listener) {
    this.#listeners.add(listener);
  }

  /**
   * @param {string} id
   * @param {import("./record.js").VariantName} variant
   */
  work(id, variant) {
    return this.progress[id]?.[variantKey(variant)] ?? noWork();
  }

  /**
   * @param {string} id
   * @param {import("./record.js").VariantName} variant
   * @param {Partial<import("./record.js").Work>} change
   */
  note(id, variant, change) {
    return this.add({ [id]: { [variantKey(variant)]: { ...noWork(), visited: Date.now(), ...change } } });
  }

  /** @param {Progress} change */
  add(change) {
    this.#mine = mergeProgress(this.#mine, change);
    this.progress = mergeProgress(this.progress, change);
    return this.sync();
  }

  async erase() {
    await this.#queue;
    this.#mine = {};
    this.progress = {};
    try {
      if (await this.#shelf.replace(null, await this.#shelf.read())) this.#channel?.postMessage("erased");
    } catch {
      // The next line meets the same fault, and reports it.
    }
    return this.sync();
  }

  /** Merges this page's work with what is stored. Calls made while one is waiting share it. */
  sync() {
    if (!this.#waiting) {
      this.#waiting = true;
      this.#queue = this.#queue.then(async () => {
        this.#waiting = false;
        this.problem = await this.#exchange().catch((error) =>
          error.name === "QuotaExceededError"
            ? `Your progress cannot be saved, because this browser's storage is full. ${KEEP}`
            : `Your progress cannot be saved, because storage is blocked (${error.message.replace(/\.$/, "")}). ${KEEP}`,
        );
        for (const listener of this.#listeners) listener();
      });
    }
    return this.#queue;
  }

  async #exchange() {
    for (let retry = 0; retry < MOST_RETRIES; retry++) {
      const text = await this.#shelf.read();
      let stored;
      try {
        stored = text === null ? {} : parseProgress(text);
        this.unreadable = null;
      } catch (error) {
        this.unreadable = text;
        return `Your saved progress ${/** @type {Error} */ (error).message}, so it has been left untouched. ${KEEP}`;
      }
      this.progress = mergeProgress(stored, this.#mine);
      const merged = writeProgress(this.progress);
      if (merged === writeProgress(stored)) return "";
      if (await this.#shelf.replace(merged, text)) {
        this.#channel?.postMessage("changed");
        return "";
      }
    }
    throw new Error("another page keeps changing it");
  }
}
