// Joins an explorer's controls to its picture.
"use strict";

/**
 * @param {Control} control
 * @param {number | string} value
 */
function nearestStop({ stops }, value) {
  if (typeof value === "string") return stops.indexOf(value);
  const gaps = stops.map((stop) => Math.abs(Number(stop) - value));
  return gaps.indexOf(Math.min(...gaps));
}

/**
 * Return the value that was typed beside a slider, or else what is wrong with it.
 * @param {Control} control
 * @param {string} text
 */
function typedSetting(control, text) {
  const { label, unit, stops, tabled } = control;
  const digits = text.replace(unit, "").replace("−", "-").trim();
  const [x, low, high] = [digits.replace(",", ".") || NaN, stops[0], stops.at(-1)].map(Number);
  if (x >= low && x <= high) return tabled ? Number(stops[nearestStop(control, x)]) : x;
  return `Here ${label} must be a number from ${low} to ${`${high} ${unit}`.trim()}.`;
}

/**
 * Let a figure's Play button, if it has one, run a clock. Only the reader starts it, so a wish for
 * reduced motion is always met. Return what pauses it.
 * @param {HTMLElement} figure
 * @param {() => (seconds: number) => void} begin returns what shows the figure so long after
 */
function playable(figure, begin) {
  const button = figure.querySelector(".play");
  let request = 0;

  function pause() {
    cancelAnimationFrame(request);
    request = 0;
    button?.replaceChildren("Play");
  }

  function play() {
    const [show, start] = [begin(), performance.now()];
    const step = () => {
      show((performance.now() - start) / 1000);
      request = requestAnimationFrame(step);
    };
    button?.replaceChildren("Pause");
    step();
  }

  if (button) {
    button.addEventListener("click", () => (request ? pause() : play()));
    new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting || pause()).observe(figure);
  }
  return pause;
}

/**
 * @param {HTMLElement} figure
 * @param {ExplorerData} data
 */
function explore(figure, { frames, controls, layouts }) {
  const [panel, still, caption] = /** @type {HTMLElement[]} */ ([...figure.children]);
  const phone = matchMedia(still.querySelector("source")?.media ?? "");
  const alt = still.querySelector("img")?.alt;
  /** @type {Settings} */
  const set = {};
  /** @type {ReturnType<typeof movingPicture>} */
  let view;

  const pause = playable(figure, () => {
    const from = controls.map((control) => nearestStop(control, set[control.name]));
    return (seconds) => {
      for (const [k, { name, stops, period }] of controls.entries()) {
        if (!period) continue;
        const steps = stops.length - 1; // the last stop is the first again
        const value = stops[(from[k] + Math.floor((steps * seconds) / period)) % steps];
        if (value === set[name]) continue;
        movers[k](value);
        draw();
      }
    };
  });

  function draw(refusal = "") {
    if (refusal) pause(); // or the next frame would wipe it
    const key = controls.filter((c) => c.tabled).map((c) => nearestStop(c, set[c.name]));
    const entry = frames[key.join(" ")];
    const { shapes, message } = typeof entry === "function" ? entry(set) : entry;
    view.show(shapes);
    const texts = shapes?.map((shape) => shape.text).filter(Boolean) ?? [];
    restyle(view.picture, { "aria-label": `${alt} ${texts.join("; ")}` });
    caption.textContent = refusal || (message ?? "");
  }

  function layOut() {
    const old = view?.picture ?? still;
    view = movingPicture(figure, layouts[phone.matches && !figure.closest(".slides") ? 1 : 0]);
    old.replaceWith(view.picture);
    draw();
  }

  const movers = controls.map((control, k) => {
    const { name, stops, unit } = control;
    const [, handle, box] = /** @type {HTMLInputElement[]} */ ([...panel.children[k].children]);
    /** @param {number | string} value */
    function move(value) {
      set[name] = value;
      handle.value = `${box ? nearestStop(control, value) : value}`;
      if (!box) return;
      box.value = `${value}`;
      handle.ariaValueText = `${value} ${unit}`;
    }
    if (control.period) {
      for (const event of ["focusin", "input"]) panel.children[k].addEventListener(event, pause);
    }
    if (box) handle.max = `${stops.length - 1}`;
    handle.addEventListener("input", () => {
      move(box ? stops[Number(handle.value)] : handle.value);
      draw();
    });
    box?.addEventListener("change", () => {
      const typed = typedSetting(control, box.value);
      move(typeof typed === "number" ? typed : set[name]);
      draw(typeof typed === "number" ? "" : typed);
    });
    // Leaving the box takes its number, shuts a phone's keyboard, and frees a clicker's keys.
    box?.addEventListener("keydown", ({ key }) => key === "Enter" && handle.focus());
    move(control.start);
    return move;
  });

  panel.querySelector("button:not(.play)")?.addEventListener("click", () => {
    pause();
    for (const [k, move] of movers.entries()) move(controls[k].start);
    draw();
  });
  phone.addEventListener("change", layOut);
  caption.role = "alert";
  layOut();
  panel.hidden = false;
  figure.classList.add("live");
}

document.addEventListener("DOMContentLoaded", () => {
  for (const figure of document.querySelectorAll("figure")) {
    const address = figure.dataset.explorer;
    if (address) fetched(address).then((data) => explore(figure, data));
  }
});
