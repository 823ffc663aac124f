// @ts-check
// Selecting and moving rows on a timeline.
"use strict";

(() => {
  const ROWS = "project.scenarios.$scenario.rows";
  const END_PIXELS = 7;
  const CHARTS = ["timeline", "baseline_rows"];

  /** @param {number} row */
  const select = (row) =>
    como.set(como.step() === "calibrate" && como.state.view.editing !== "row" ? { "view.editing": "row", "view.scenario": 0, row } : { row });

  /** Each bar with its row, its lane and its ends in pixels. Those of the baseline have no row.
   * @param {Plot} plot */
  function barsOf({ data: [trace], _fullLayout: { xaxis, yaxis } }) {
    if (!trace?.base) return [];
    return trace.customdata.map((row, at) => {
      const first = Date.parse(trace.base[at]);
      return { row, first: trace.base[at], left: xaxis.c2p(first), right: xaxis.c2p(first + trace.x[at]), middle: yaxis.d2p(trace.y[at]) };
    });
  }

  /** @param {Plot} plot */
  const laneHeight = ({ _fullLayout: { yaxis } }) => Math.abs(yaxis.l2p(1) - yaxis.l2p(0));

  /** The row that is being dragged, with its dates.
   * @param {Plot} plot @param {number} middle @param {Period} row */
  function outline(plot, middle, { start, end }) {
    const { xaxis, yaxis } = plot._fullLayout;
    const frame = plot.parentElement;
    /** @type {HTMLElement} */
    const box = frame.querySelector(".moved-bar") ?? frame.appendChild(como.element("div", { className: "moved-bar" }));
    const [left, right] = [start, como.addDays(end, 1)].map((day) => Math.min(Math.max(xaxis.c2p(Date.parse(day)), 0), xaxis._length));
    const height = Math.min(laneHeight(plot), 24);
    box.style.cssText = `left:${xaxis._offset + left}px;width:${right - left}px;top:${yaxis._offset + middle - height / 2}px;height:${height}px`;
    box.toggleAttribute("data-late", left > xaxis._length / 2);
    box.dataset.dates = como.text("period", { first: como.dateText(start), last: como.dateText(end) });
  }

  /** @param {Point} point @returns {Handle | null} */
  function handleAt({ x, y, plot }) {
    /** @param {{ left: number, right: number }} bar */
    const distance = (bar) => Math.max(bar.left - x, x - bar.right, 0);
    const inLane = barsOf(plot).filter((bar) => bar.row !== null && Math.abs(y - bar.middle) < laneHeight(plot) / 2);
    const bar = inLane.find((each) => !distance(each)) ?? inLane.find((each) => distance(each) < END_PIXELS);
    if (!bar || bar.row === null || x < -END_PIXELS) return null;
    const at = bar.row;
    const edge = Math.min(END_PIXELS, (bar.right - bar.left) / 4);
    const part = x < bar.left + edge ? "start" : x > bar.right - edge ? "end" : "both";
    return {
      cursor: part === "both" ? "grab" : "ew-resize",
      select: () => select(at),
      changes({ days }) {
        const [rows, { end }] = [como.get(ROWS), como.state.project];
        const row = rows[at];
        // An end that lies outside the run is moved from where its bar is cut off.
        const hidden = { start: Math.max(0, como.daysBetween(row.start, bar.first)), end: Math.min(0, como.daysBetween(row.end, end)), both: 0 };
        const moved = como.withRowMoved(rows, at, part, days && days + hidden[part]);
        outline(plot, bar.middle, moved[at]);
        return { [ROWS]: moved };
      },
      done: () => plot.parentElement.querySelector(".moved-bar")?.remove(),
    };
  }

  /** @param {KeyboardEvent} event */
  function onArrow({ key, shiftKey, altKey }) {
    const [rows, { row }] = [como.get(ROWS), como.state];
    const step = key === "ArrowUp" || key === "ArrowLeft" ? -1 : 1;
    if (!rows.length) return;
    if (row === null || !rows[row]) return select(0);
    if (key === "ArrowUp" || key === "ArrowDown") return select(Math.min(Math.max(row + step, 0), rows.length - 1));
    if (como.status.errors.length) return;
    como.commit({ [ROWS]: como.withRowMoved(rows, row, shiftKey ? "end" : altKey ? "start" : "both", step) }, `timeline ${row}`);
  }

  function markSelected() {
    const isEdited = como.step() !== "calibrate" || como.state.view.editing === "row";
    for (const plot of como.plots.all().filter((each) => each.layout.meta.isTimeline)) {
      const [trace] = plot.data;
      plot.querySelectorAll(".bars .point").forEach((bar, at) => {
        const row = trace.base ? trace.customdata[at] : null;
        bar.toggleAttribute("data-selected", isEdited && row !== null && row === como.state.row);
      });
    }
  }

  como.makeDraggable(CHARTS, handleAt, onArrow);
  como.listeners.push(markSelected);
  como.plots.whenNew.push((plot) => plot.on("plotly_afterplot", markSelected));
})();
