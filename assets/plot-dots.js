// @ts-check
// A long series of reports is drawn as one path. plotly makes an element for each dot, which takes
// most of the time of a redraw. It still holds the series, for the legend and the hover label.
"use strict";

(() => {
  const DAY_MS = 86400000;

  como.withQuickDots = (trace) =>
    trace.mode === "markers" && trace.x0 && trace.marker?.size && trace.marker.size < 5 ? { ...trace, marker: { ...trace.marker, maxdisplayed: 1 } } : trace;

  /** @param {Plot} plot */
  function drawDots(plot) {
    for (const group of /** @type {NodeListOf<DrawnGroup>} */ (plot.querySelectorAll(".scatterlayer .trace"))) {
      const [{ trace }] = group.__data__;
      group.querySelector(".dots")?.remove();
      if (trace.marker?.maxdisplayed !== 1 || !trace.x0) continue;
      const [xaxis, yaxis] = [plot._fullLayout[`xaxis${trace.xaxis.slice(1)}`], plot._fullLayout[`yaxis${trace.yaxis.slice(1)}`]];
      const first = Date.parse(trace.x0);
      const dots = Array.from(trace.y, (value, day) => {
        const [x, y] = [xaxis.c2p(first + day * DAY_MS), yaxis.c2p(value)];
        return Number.isFinite(y) ? `M${x},${y}h.01` : "";
      });
      const path = group.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
      const looks = { class: "dots", d: dots.join(""), stroke: trace.marker.color, "stroke-width": trace.marker.size, "stroke-linecap": "round" };
      for (const [name, value] of Object.entries(looks)) path.setAttribute(name, String(value));
    }
  }

  como.plots.whenNew.push((plot) => {
    plot.on("plotly_afterplot", () => drawDots(plot));
    drawDots(plot);
  });
})();
