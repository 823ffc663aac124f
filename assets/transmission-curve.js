// @ts-check
// Selecting a stretch on the charts of Calibrate, and dragging the transmission curve.
"use strict";

(() => {
  const CHANCE = "project.parameters.infection_probability";
  const NEAR_PIXELS = 9;
  const KEY_STEP = 0.02;

  const stretches = () => como.state.project.stretches;
  const highestR0 = () => como.status.highestR0 ?? 0;
  const r0 = () => Number(como.get(CHANCE)) * highestR0();
  /** @param {number} time */
  const stretchAt = (time) => stretches().findLastIndex(({ start }) => Date.parse(start) <= time);
  /** @param {number} at */
  const comingFactor = (at) => como.coming.stepOn(stretches()[at]?.start)?.factor ?? 1;
  /** On its first day.
   * @param {number} at */
  const valueIn = (at) => r0() * Number(stretches()[at]?.transmission ?? 1) * comingFactor(at);

  /** @param {number} at */
  function select(at) {
    const { editing, stretch } = como.state.view;
    if (at >= 0 && (editing !== "stretch" || stretch !== at)) como.set({ "view.editing": "stretch", "view.stretch": at });
  }

  /** Before the first stretch, the curve is R0 itself.
   * @param {number} at @param {number} value */
  function withValue(at, value) {
    const scale = at < 0 ? highestR0() : r0() * comingFactor(at);
    return como.change(at < 0 ? CHANCE : `project.stretches.${at}.transmission`, Number((Math.max(0.01, Math.round(100 * value) / 100) / scale).toPrecision(6)));
  }

  /** @param {number} at @param {number} days */
  function withStart(at, days) {
    const [before, { start }, after] = [stretches()[at - 1], stretches()[at], stretches()[at + 1]];
    const least = before ? como.daysBetween(start, before.start) + 1 : -Infinity;
    const most = como.daysBetween(start, after?.start ?? como.state.project.end) - 1;
    return como.change(`project.stretches.${at}.start`, como.addDays(start, Math.max(least, Math.min(days, most))));
  }

  /** After the last report, a drag moves the curve from the step that is held to the end.
   * @param {ComingStep} step @param {number} y @param {DrawnAxis} yaxis @returns {Handle | null} */
  function comingHandle({ start, factor }, y, yaxis) {
    const value = r0() * Number(stretches()[stretchAt(Date.parse(start))]?.transmission ?? 1) * factor;
    if (!value || Math.abs(yaxis.c2p(value) - y) >= NEAR_PIXELS) return null;
    return {
      cursor: "ns-resize",
      select: () => como.set({ "view.editing": "stretch" }),
      changes({ point }) {
        const wanted = Math.max(0.01, Math.round(100 * (value + yaxis.p2c(point.y) - yaxis.p2c(y))) / 100);
        return como.coming.scaledFrom(start, wanted / value);
      },
    };
  }

  /** @param {Point} point @returns {Handle | null} */
  function handleAt({ x, y, plot }) {
    const { xaxis, yaxis } = plot._fullLayout;
    if (!r0() || x < 0 || x > xaxis._length) return null;
    const coming = como.coming.stepOn(new Date(xaxis.p2c(x)).toISOString().slice(0, 10));
    if (coming) return comingHandle(coming, y, yaxis);
    const at = stretchAt(xaxis.p2c(x));
    /** @param {number} each */
    const height = (each) => yaxis.c2p(valueIn(each)) - y;
    const step = [at, at + 1].find((each) => {
      const isBeside = each > 0 && Math.abs(xaxis.c2p(Date.parse(stretches()[each]?.start)) - x) < NEAR_PIXELS / 2;
      return isBeside && (height(each) * height(each - 1) <= 0 || Math.abs(height(at)) < NEAR_PIXELS);
    });
    const isOnTop = Math.abs(height(at)) < NEAR_PIXELS;
    if (!isOnTop && !step) return null;
    return {
      cursor: step && isOnTop ? "move" : step ? "ew-resize" : "ns-resize",
      select: () => select(isOnTop ? at : (step ?? at)),
      changes: ({ days, point, isSideways }) =>
        step && (isSideways || !isOnTop) ? withStart(step, days) : withValue(at, valueIn(at) + yaxis.p2c(point.y) - yaxis.p2c(y)),
    };
  }

  /** @param {KeyboardEvent} event */
  function onArrow({ key, shiftKey }) {
    const at = Math.min(como.state.view.stretch, stretches().length - 1);
    const step = key === "ArrowDown" || key === "ArrowLeft" ? -1 : 1;
    const isSideways = key === "ArrowLeft" || key === "ArrowRight";
    const coming = como.coming.first()?.start;
    const isBeforeComing = coming && at === stretches().length - 1 && coming > stretches()[at]?.start;
    if (key === "ArrowRight" && !shiftKey && isBeforeComing) return como.commit(como.coming.scaledFrom(coming, 1));
    if (isSideways && !shiftKey) return select(Math.min(Math.max(at + step, 0), stretches().length - 1));
    if (como.status.errors.length || !r0() || (isSideways && at < 0)) return;
    select(at);
    como.commit(isSideways ? withStart(at, step) : withValue(at, valueIn(at) + step * KEY_STEP), `curve ${at} ${isSideways}`);
  }

  como.makeDraggable(["transmission"], handleAt, onArrow);
  como.plots.whenNew.push((plot) =>
    plot.on("plotly_click", ({ points: [point], event }) => {
      if (como.step() !== "calibrate" || plot.layout.meta.isTimeline || como.clickedReport(plot, event)) return;
      select(stretchAt(Date.parse(String(point.x).slice(0, 10))));
      document.querySelector("[data-editing]:not([hidden])")?.scrollIntoView({ block: "nearest" });
    }),
  );
})();
