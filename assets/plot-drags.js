// @ts-check
// Lets a part of a chart be dragged. Elsewhere on the chart, a drag still zooms.
"use strict";

(() => {
  const DAY_MS = 86400000;
  const LEAST_PIXELS = 4;

  /** @param {Plot} plot @param {PointerEvent} event */
  function pointOf(plot, { clientX, clientY }) {
    const [{ left, top }, { xaxis, yaxis }] = [plot.getBoundingClientRect(), plot._fullLayout];
    return { x: clientX - left - xaxis._offset, y: clientY - top - yaxis._offset, plot };
  }

  /** @param {Plot} plot @param {PointerEvent} pressed @param {Handle} handle */
  function follow(plot, pressed, handle) {
    const [from, drag, { xaxis }] = [pointOf(plot, pressed), como.startDrag(), plot._fullLayout];
    /** @type {boolean | null} */
    let isSideways = null;
    plot.setPointerCapture(pressed.pointerId);
    plot.toggleAttribute("data-held", true);
    window.Plotly.Fx.unhover(plot);
    plot.onpointermove = (event) => {
      const point = pointOf(plot, event);
      const [across, up] = [Math.abs(point.x - from.x), Math.abs(point.y - from.y)];
      if (isSideways === null && Math.max(across, up) < LEAST_PIXELS) return;
      isSideways ??= across > up;
      drag.move(handle.changes({ days: Math.round((xaxis.p2c(point.x) - xaxis.p2c(from.x)) / DAY_MS), point, isSideways }));
    };
    plot.onlostpointercapture = () => {
      plot.onpointermove = null;
      plot.removeAttribute("data-held");
      drag.end();
      handle.done?.();
    };
  }

  como.makeDraggable = (charts, handleAt, onArrow) =>
    como.plots.whenNew.push((plot) => {
      if (!charts.some((name) => plot.closest(`[data-chart=${name}]`))) return;
      /** @param {PointerEvent} event */
      const under = (event) => (plot.data.length && !como.status.errors.length ? handleAt(pointOf(plot, event)) : null);
      plot.addEventListener("pointermove", (event) => {
        if (!plot.hasAttribute("data-held")) plot.style.setProperty("--cursor", under(event)?.cursor ?? "crosshair");
      });
      plot.addEventListener("pointerdown", (event) => {
        const handle = event.button === 0 && under(event);
        if (!handle) return;
        event.preventDefault();
        handle.select();
        follow(plot, event, handle);
      });
      // plotly would start a zoom.
      plot.addEventListener("touchstart", (event) => {
        if (!plot.hasAttribute("data-held")) return;
        event.stopPropagation();
        event.preventDefault();
      }, { capture: true, passive: false });
      plot.parentElement.onkeydown = (event) => {
        if (!event.key.startsWith("Arrow")) return;
        event.preventDefault();
        onArrow(event);
      };
    });
})();
