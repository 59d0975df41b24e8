import { createFigure } from "../scene/figure.js";
import { button, html } from "../common/dom.js";
import { AS_TYPED, lineInput } from "./inputs.js";

/** @typedef {import("./inputs.js").Context} Context */
/** @typedef {import("./inputs.js").Input} Input */
/** @typedef {import("./types.js").Form} Form */
/** @typedef {{x: number, y: number, isDragged: boolean}} Point A dragged point need only be near its place. */

const PLAIN_POINT = /^(near )?(-?[\d.]+)(?: ([+-]) ([\d.]+)j)?$/;
const MOST_POINTS = 24;

/** @param {Point} point */
function placeText(point) {
  // A typed point keeps more figures, since it is judged as a typed number.
  const [x, y] = [point.x, point.y].map((value) => Number(value.toFixed(point.isDragged ? 3 : 6)));
  return y ? `${x} ${y < 0 ? "-" : "+"} ${Math.abs(y)}j` : String(x);
}

/** @param {Point} point */
const pointText = (point) => (point.isDragged ? "near " : "") + placeText(point);

/**
 * Reads back what `pointText` writes, so that saved points appear without Python. Any other text waits for its reading.
 * @param {string} text
 * @returns {Point[]}
 */
function plainPoints(text) {
  const matches = text.split(", ").map((item) => PLAIN_POINT.exec(item));
  const points = matches.map((match) => ({ x: Number(match?.[2]), y: match?.[3] ? Number(match[3] + match[4]) : 0, isDragged: Boolean(match?.[1]) }));
  return points.every(({ x, y }) => Number.isFinite(x + y)) ? points : [];
}

/**
 * Points on the z-plane. The answer is the list under the plane, and each follows the other.
 * @param {Form} form
 * @param {Context} context
 * @returns {Input}
 */
export function pointsInput(form, context) {
  const { place = "pole", reach = 1.5, figure: [plane] = [] } = form;
  const line = lineInput(form, context);
  const container = html("div", { class: "dsp-question-figure dsp-placing" });
  const figure = createFigure(container, { onDrag: (_name, index, x, y) => move(index, x, y) });
  /** @type {Point[]} */
  let points = [];
  let current = -1;
  /** The text that `points` stands for. Text that has not been read yet must not be written over. */
  let drawnText = "";
  const grips = () => [...container.querySelectorAll(".dsp-handle")];

  /** @param {Point[]} shown The points of the text that is in the input now. */
  function follow(shown) {
    [points, drawnText] = [shown, line.get()];
    draw();
  }

  function draw() {
    const texts = points.map(placeText);
    const captions = texts.map((text, index) => {
      const count = texts.filter((other) => other === text).length;
      return count > 1 && texts.indexOf(text) === index ? String(count) : "";
    });
    const look = { colour: place === "pole" ? "orange" : "blue", label: "" };
    const dots = { type: "dots", shape: place, x: points.map(({ x }) => x), y: points.map(({ y }) => y), captions, ...look };
    const handles = { type: "handles", name: place, noun: place, points: points.map(({ x, y }) => [x, y]), ...look };
    figure.draw([{ ...plane, marks: [...plane.marks, dots, handles] }]);
    if (!points[current]) current = points.length - 1;
    mirror.setAttribute("aria-disabled", String(!points[current]?.y));
    remove.setAttribute("aria-disabled", String(current < 0));
  }

  /** @param {Point[]} changed */
  function edit(changed) {
    line.set(changed.map(pointText).join(", "));
    follow(changed);
    context.changed();
  }

  /** @type {(index: number, x: number, y: number) => void} */
  function move(index, x, y) {
    const within = (/** @type {number} */ value) => Math.max(-reach, Math.min(reach, value));
    current = index;
    edit(points.map((point, other) => (other === index ? { x: within(x), y: within(y), isDragged: true } : point)));
  }

  /** @param {Point} point */
  function add(point) {
    if (points.length >= MOST_POINTS) return;
    if (line.get().trim() && line.get() !== drawnText) {
      line.set(`${line.get()}, ${pointText(point)}`);
      return context.changed();
    }
    current = points.length;
    edit([...points, point]);
    /** @type {SVGElement} */ (grips()[current]).focus({ preventScroll: true });
  }

  function addSomewhereFree() {
    const steps = [0, 1, -1, 2, -2, 3, -3].map((count) => (count * reach) / 4);
    add({ x: steps.find((x) => points.every((other) => Math.hypot(other.x - x, other.y) > reach / 8)) ?? 0, y: 0, isDragged: true });
  }

  const removeCurrent = () => points[current] && edit(points.filter((_, index) => index !== current));
  const another = button(`Add a ${place}`, addSomewhereFree);
  const mirror = button("Add its conjugate", () => points[current]?.y && add({ ...points[current], y: -points[current].y }));
  const remove = button("Remove it", removeCurrent);
  container.addEventListener("focusin", ({ target }) => {
    current = grips().indexOf(/** @type {Element} */ (target));
    draw();
  });
  container.addEventListener("keydown", ({ key }) => {
    if (key !== "Delete" && key !== "Backspace") return;
    removeCurrent();
    another.focus();
  });

  return {
    element: html("div", {}, html("div", { class: "dsp-actions" }, another, mirror, remove), container, line.element),
    get: line.get,
    set(text) {
      line.set(text);
      follow(plainPoints(text));
      if (!points.length) drawnText = "";
    },
    wasRead(reading) {
      if (!reading.complaint) follow((reading.points ?? []).map(([x, y], index) => ({ x, y, isDragged: Boolean(reading.dragged?.[index]) })));
    },
  };
}

/**
 * A method and its settings, over the tolerance diagram. The answer is "method; name = value; ...".
 * @param {Form} form
 * @param {Context} context
 * @returns {Input}
 */
export function designInput(form, { aria, changed }) {
  const { methods = [], figure: diagram = [] } = form;
  const select = html("select", { class: "dsp-input" }, ...methods.map(({ name, label }) => html("option", { value: name }, label)));
  /** @type {(text: string, control: HTMLElement) => HTMLLabelElement} */
  const labelled = (text, control) => html("label", {}, html("span", {}, text), control);
  // Methods share a field of the same name, so that trying another window keeps the length and the cutoff.
  const fields = new Map(
    methods.flatMap((method) => method.fields).map(({ name, label, example }) => {
      const input = html("input", { type: "text", class: "dsp-input dsp-answer", name, placeholder: example, ...AS_TYPED });
      return [name, { input, element: labelled(label, input) }];
    }),
  );
  const container = html("div", { class: "dsp-question-figure" });
  const figure = createFigure(container);
  const choice = labelled("method", select);
  const row = html("div", { class: "dsp-design-fields", role: "group", ...aria }, choice, html("div", {}, ...[...fields.values()].map(({ element }) => element)));
  choice.hidden = methods.length === 1;

  function showFields() {
    const wanted = methods[select.selectedIndex].fields.map(({ name }) => name);
    for (const [name, { element }] of fields) element.hidden = !wanted.includes(name);
  }

  row.addEventListener("input", () => {
    showFields();
    changed();
  });
  figure.draw(diagram);

  return {
    element: html("div", {}, container, row),
    get() {
      const filled = [...fields].filter(([, { input, element }]) => !element.hidden && input.value.trim());
      const settings = filled.map(([name, { input }]) => `${name} = ${input.value.replaceAll(";", ",")}`);
      return settings.length ? [select.value, ...settings].join("; ") : "";
    },
    set(text) {
      const [method, ...settings] = text.split(";").map((piece) => piece.trim());
      select.selectedIndex = Math.max(0, methods.findIndex(({ name }) => name === method));
      for (const [name, { input }] of fields) {
        input.value = settings.find((setting) => setting.startsWith(`${name} = `))?.slice(name.length + 3) ?? "";
      }
      showFields();
    },
    // The last curve stays while the reader changes a setting, to show what needs mending.
    draw: (panels) => void (panels.length && figure.draw(panels)),
  };
}
