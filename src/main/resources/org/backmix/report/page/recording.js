import { between } from "./fronts.js";
import { locate, nothing, quantity, valueAt, widen } from "./numbers.js";

/**
 * A line's height in words. Between two points that differ it is only read off the picture, so it
 * is marked, and is rounded to about a hundredth of the line's range.
 * @param {Line} line @param {number} at @param {string} unit
 */
export function inWords(line, at, unit) {
  const { index, share } = locate(line.x, at);
  const value = valueAt(line, at);
  const [before, after] = [index, index + 1].map((i) => quantity(line.y[i], unit));
  if (share === 0 || before === after || Number.isNaN(value)) return quantity(value, unit);
  const range = nothing();
  for (let i = 0; i < line.y.length; i++) widen(range, line.y[i]);
  const digit = 10 ** Math.round(Math.log10((range.high - range.low) / 100));
  return `≈ ${quantity(digit * Math.round(value / digit), unit)}`;
}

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

  /** The same in words. @param {string} name @param {number} field @param {number} time */
  reading(name, field, time) {
    const line = this.places.get(name)?.lines[field];
    return line ? inWords(this.pool.line(line), time, this.data.fields[field].unit) : "–";
  }

  /** A controller's output, with its unit. @param {string} name @param {number} time */
  output(name, time) {
    const output = this.data.outputs.find(({ controller }) => controller === name);
    return output?.line ? inWords(this.pool.line(output.line), time, output.unit) : "";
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
   * Along a tube or cascade: from the frames on either side of the time.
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
    if (before.x.length === 0) return undefined;
    if (share === 0) return before;
    return between(before, this.pool.line(profile.frames[index + 1][field]), share);
  }

  /**
   * The nearest profile that was computed, with its own time.
   * @param {string} name of a tube or cascade
   * @param {number} field
   * @param {number} time
   */
  stored(name, field, time) {
    const profile = this.profiles.get(name);
    if (!profile) throw new Error(`${name} has no profile`);
    const { index, share } = locate(this.pool.array(profile.times), time);
    const frame = index + Math.round(share);
    const line = this.pool.line(profile.frames[frame][field]);
    return { time: this.pool.array(profile.taken)[frame], line };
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
