// A scenario's words reach the document only as text nodes and attribute values, never as markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = set(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** The same pattern as in Subscripts.java, which explains it. */
const SUBSCRIPT =
  /(?<=(?<![\p{L}\d_])(?![mHNO][23]\b)\p{L})(_(?:-\d+|[\p{L}\d_]+)|(?:\d+|(?<=[CF])[A-G]0)(?![\p{L}\d_]))/u;

/** Plain text and subscripts in turn. @param {string} text */
function subscripted(text) {
  return text
    .split(SUBSCRIPT)
    .map((part, i) => (i % 2 ? part.replace(/^_/, "").replace("-", "−") : part));
}

/** Text in which `C_A` has a subscript. @param {string} text */
export function lettering(text) {
  return html(
    "span",
    {},
    ...subscripted(text).map((part, i) => (i % 2 ? html("sub", {}, part) : part)),
  );
}

/** The same in a drawing. @param {Attributes} attributes @param {string} text */
export function svgLettering(attributes, text) {
  const parts = subscripted(text).map((part, i) =>
    svg("tspan", i % 2 ? { dy: 3, "font-size": "75%" } : { dy: i ? -3 : 0 }, part),
  );
  return svg("text", attributes, ...parts);
}

/** @param {string} text @param {string} description @param {() => void} action */
export function button(text, description, action) {
  const element = html("button", { type: "button", title: description }, text);
  element.addEventListener("click", action);
  return element;
}

/** @param {HTMLSelectElement} select @param {[string, string][]} options value, then text */
export function setOptions(select, options) {
  // Rebuilding would close the list in the reader's hand.
  const key = JSON.stringify(options);
  if (select.dataset.options !== key) {
    select.dataset.options = key;
    select.replaceChildren(...options.map(([value, text]) => html("option", { value }, text)));
  }
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

/** @param {string} id of a script element that holds JSON */
export function embedded(id) {
  return JSON.parse(byId(id).textContent ?? "");
}

/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;

/** @param {string} text @param {number} size in pixels */
export function textWidth(text, size, bold = false) {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return 0.65 * size * text.length;
  ruler.font = `${bold ? 600 : 400} ${size}px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

let ids = 0;

export function uniqueId() {
  return `part-${ids++}`;
}
