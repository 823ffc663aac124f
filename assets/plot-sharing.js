// @ts-check
// The charts of a page share their zoom and the day under the pointer.
"use strict";

(() => {
  /** It lasts until the page or the server's `uirevision` changes.
   * @type {{ range: unknown[], key: string } | null} */
  let zoom = null;
  let zoomsOut = 0;

  /** @param {Layout} layout */
  const keyOf = (layout) => `${window.location.hash} ${layout.meta.zoomKey}`;
  /** @param {string} name @returns {name is AxisName} */
  const isXAxis = (name) => name.startsWith("xaxis");
  /** @param {Plot} plot */
  const isByDate = (plot) => plot._fullLayout.xaxis?.type === "date";
  /** @param {Plot} plot */
  const others = (plot) => (isByDate(plot) ? como.plots.all().filter((each) => each !== plot && isByDate(each)) : []);

  como.zoomed = (layout) => {
    if (zoom && zoom.key !== keyOf(layout)) zoom = null;
    for (const name of Object.keys(layout).filter(isXAxis)) {
      if (zoom && layout[name].type === "date") layout[name].range = [...zoom.range];
    }
    return { ...layout, uirevision: `${layout.meta.zoomKey} ${zoomsOut}` };
  };

  /** @param {Plot} plot @param {Record<string, unknown>} changes */
  function shareZoom(plot, changes) {
    if (!isByDate(plot) || !Object.keys(changes).some((name) => /^xaxis\d*\.range/.test(name))) return;
    zoom = { range: [...plot._fullLayout.xaxis.range], key: keyOf(plot.layout) };
    others(plot).forEach(como.plots.redraw);
  }

  function zoomOut() {
    zoom = null;
    zoomsOut++;
    como.plots.all().forEach(como.plots.redraw);
  }

  /** @param {Plot} plot @param {number | null} time */
  function showDay(plot, time) {
    const { xaxis, hovermode } = plot._fullLayout;
    const across = time === null ? -1 : xaxis.c2p(time);
    const isInSight = across >= 0 && across <= xaxis._length;
    if (hovermode !== "x unified") {
      plot.parentElement.toggleAttribute("data-hovered", isInSight);
      plot.parentElement.style.setProperty("--hovered", `${xaxis._offset + across}px`);
    } else if (isInSight && time !== null) window.Plotly.Fx.hover(plot, { xval: time }, "xy");
    else window.Plotly.Fx.unhover(plot);
  }

  como.plots.whenNew.push((plot) => {
    plot.on("plotly_relayout", (changes) => shareZoom(plot, changes));
    plot.on("plotly_doubleclick", () => setTimeout(zoomOut));
    plot.on("plotly_hover", ({ event, xvals }) => {
      if (event instanceof Event) for (const each of others(plot)) showDay(each, plot._fullLayout.xaxis.d2c(xvals[0]));
    });
    plot.addEventListener("pointerleave", () => {
      for (const each of plot._fullLayout ? others(plot) : []) showDay(each, null);
    });
  });
})();
