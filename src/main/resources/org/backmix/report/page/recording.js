import { locate, nothing, valueAt, widen } from "./numbers.js";

/** A run, to be read at any time. */
export class Recording {
  /** @param {StageData} data @param {import("./data.js").Pool} pool */
  constructor(data, pool) {
    this.data = data;
    this.pool = pool;
    this.places = new Map(data.places.map((place) => [place.name, place]));
    this.profiles = new Map(data.profiles.map((profile) => [profile.unit, profile]));
  }

  /** At a feed, a product or a reactor's outlet. */
  value(/** @type {string} */ name, /** @type {number} */ field, /** @type {number} */ time) {
    const line = this.places.get(name)?.lines[field];
    return line ? valueAt(this.pool.line(line), time) : NaN;
  }

  /** A vessel's volume, as a share of its largest. @param {string} name @param {number} time */
  level(name, time) {
    const volume = this.places.get(name)?.volume;
    if (!volume) return 1;
    const range = nothing();
    for (const value of this.pool.array(volume[1])) widen(range, value);
    return valueAt(this.pool.line(volume), time) / range.high || 0;
  }

  /**
   * Along a tube or cascade: a blend of the frames on either side of the time.
   * @param {string} name
   * @param {number} field
   * @param {number} time
   * @returns {Line | undefined}
   */
  profile(name, field, time) {
    const profile = this.profiles.get(name);
    if (!profile?.frames[0][field]) return undefined;
    const { index, share } = locate(this.pool.array(profile.times), time);
    const before = this.pool.line(profile.frames[index][field]);
    if (share === 0) return before;
    return blend(before, this.pool.line(profile.frames[index + 1][field]), share);
  }

  /** The least and the most of a field along a unit, over the whole run. */
  range(/** @type {string} */ name, /** @type {number} */ field) {
    const range = nothing();
    for (const frame of this.profiles.get(name)?.frames ?? []) {
      for (const value of this.pool.array(frame[field][1])) widen(range, value);
    }
    return range;
  }
}

/**
 * On the points of both lines, which may have steps.
 * @param {Line} a @param {Line} b @param {number} share
 */
function blend(a, b, share) {
  const [x, y] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let i = 0, j = 0; i < a.x.length || j < b.x.length; ) {
    const at = Math.min(a.x[i] ?? Infinity, b.x[j] ?? Infinity);
    const first = a.x[i] === at ? a.y[i++] : valueAt(a, at);
    const second = b.x[j] === at ? b.y[j++] : valueAt(b, at);
    x.push(at);
    y.push(first + share * (second - first));
  }
  return { x, y };
}
