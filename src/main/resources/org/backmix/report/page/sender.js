/** While a slider is dragged, a run gets this long to finish before a newer value cancels it. */
const PATIENCE_MS = 300;

/** Sends the reader's changes to the server, in order, and never faster than they can be used. */
export class Sender {
  /** @param {() => void} onIdle called once the server has taken every change */
  constructor(onIdle) {
    this.onIdle = onIdle;
    /** @type {Map<string, string>} */
    this.waiting = new Map();
    this.posting = false;
    this.urgent = false;
    /** The revision that the last change was given, and the last one that was answered. */
    this.asked = 0;
    this.answered = 0;
    this.sentAt = 0;
    this.timer = 0;
  }

  get idle() {
    return !this.posting && this.waiting.size === 0;
  }

  /** @param {string} name @param {string} text @param {boolean} dragging */
  change(name, text, dragging) {
    this.waiting.set(name, text);
    this.urgent ||= !dragging;
    this.flush();
  }

  /** @param {number} revision which has its result, or its error */
  answer(revision) {
    this.answered = revision;
    this.flush();
  }

  async flush() {
    clearTimeout(this.timer);
    if (this.posting || this.waiting.size === 0) return;
    const wait = this.sentAt + PATIENCE_MS - performance.now();
    if (!this.urgent && this.answered < this.asked && wait > 0) {
      this.timer = window.setTimeout(() => this.flush(), wait);
      return;
    }
    const body = [...this.waiting].map(([name, text]) => `${name}=${text}`).join("\n");
    this.waiting.clear();
    this.urgent = false;
    this.posting = true;
    this.sentAt = performance.now();
    try {
      const response = await fetch("set", { method: "POST", body });
      this.asked = Number(await response.text()) || 0;
    } catch {
      // The server has gone, which the event stream tells the reader.
    }
    this.posting = false;
    if (this.idle) this.onIdle();
    else this.flush();
  }
}
