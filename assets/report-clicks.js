// @ts-check
// On Calibrate, a click on a report's dot leaves it out of the fit, or uses it again.
"use strict";

(() => {
  const DAY_MS = 86400000;
  const NEAR_PIXELS = 4;

  /** The day of the dot that is under the pointer, if there is one.
   * @param {Plot} plot @param {MouseEvent} event */
  function dayAt(plot, { clientX, clientY }) {
    const [{ left, top }, { xaxis, yaxis }] = [plot.getBoundingClientRect(), plot._fullLayout];
    const [x, y] = [clientX - left - xaxis._offset, clientY - top - yaxis._offset];
    let nearest = { distance: NEAR_PIXELS, day: "" };
    for (const trace of plot._fullData) {
      if (trace.mode !== "markers" || !trace.x0 || trace.visible !== true) continue;
      const [start, first] = [trace.x0, Date.parse(trace.x0)];
      Array.from(trace.y).forEach((value, at) => {
        const distance = Math.hypot(xaxis.c2p(first + at * DAY_MS) - x, yaxis.c2p(value) - y);
        if (distance < nearest.distance) nearest = { distance, day: como.addDays(start, at) };
      });
    }
    return nearest.day;
  }

  /** Whether the click was on a dot. */
  como.clickedReport = (plot, event) => {
    const series = plot.closest("[data-chart]")?.getAttribute("data-chart")?.replace(/^fit_/, "") ?? "";
    const day = como.setup.fittedSeries.includes(series) && dayAt(plot, event);
    if (day) como.ask("toggle_report", { series, day });
    return Boolean(day);
  };
})();
