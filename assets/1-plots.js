// @ts-check
// Draws each figure with as little of plotly's work as its changes allow.
"use strict";

(() => {
  const CONFIG = {
    displaylogo: false,
    showSendToCloud: false, // That button would send the figure to plotly's servers.
    displayModeBar: false,
    doubleClick: false, // assets/plot-sharing.js zooms all charts out together.
    showTips: false,
  };
  const GIVE_UP_LOADING_MS = 120000;
  const AT_ONCE = { transition: { duration: 0 }, frame: { duration: 0, redraw: false }, mode: "immediate" };
  /** For each plot: the figure that it should show, and the one that it does.
   * @type {Map<Plot, { wanted: Figure, drawn?: Figure | null, isBusy?: boolean }>} */
  const plots = new Map();
  /** @type {Promise<unknown> | null} */
  let loading = null;
  let attempts = 0;
  /** @type {Set<Promise<unknown>>} */
  const working = new Set();

  /** @type {<Value>(value: Value) => Value} */
  const copy = (value) => JSON.parse(JSON.stringify(value));
  /** @param {string} name @returns {name is AxisName} */
  const isYAxis = (name) => name.startsWith("yaxis");
  /** @param {string} name */
  const plotOf = (name) => /** @type {Plot} */ (document.querySelector(`[data-chart=${name}] .plot`));
  /** All but the heights of its lines.
   * @param {Figure} figure */
  const frameOf = ({ data, layout }) => [layout, data.map((trace) => (trace.mode === "lines" && !trace.stackgroup ? { ...trace, y: null } : trace))];

  const resizing = new ResizeObserver((changes) => {
    for (const { target, contentRect } of changes) {
      const plot = /** @type {Plot} */ (target);
      const { width, height } = plot._fullLayout ?? {};
      const fits = Math.abs(width - contentRect.width) + Math.abs(height - contentRect.height) < 1.5;
      if (!plot.isConnected) forget(plot);
      else if (!fits) redraw(plot);
    }
  });

  /** @param {Plot} plot */
  function forget(plot) {
    resizing.unobserve(plot);
    plots.delete(plot);
    Promise.allSettled(working).then(() => window.Plotly.purge(plot));
  }

  /** @param {Plot} plot @param {Figure} figure */
  function drawWhole(plot, figure) {
    const { data, layout } = copy(figure);
    const size = { width: plot.clientWidth, height: plot.clientHeight };
    const isNew = !plot._fullLayout;
    const done = window.Plotly.react(plot, data.map(como.withQuickDots), { ...como.zoomed(layout), ...size }, { ...CONFIG, ...como.setup.plotlyLocale });
    if (isNew) for (const listener of como.plots.whenNew) listener(plot);
    return done;
  }

  /** @param {Plot} plot @param {Figure} before @param {Figure} figure */
  function moveLines(plot, before, { data }) {
    const traces = [...data.keys()].filter((at) => !como.same(data[at].y, before.data[at].y));
    return traces.length ? window.Plotly.animate(plot, { data: traces.map((at) => ({ y: copy(data[at].y) })), traces }, AT_ONCE) : null;
  }

  /** One step at a time, since plotly mixes up two that overlap.
   * @param {Plot} plot */
  function update(plot) {
    const known = plots.get(plot);
    if (!known || known.isBusy || known.drawn === known.wanted) return;
    const { drawn, wanted } = known;
    const onlyLines = drawn && como.same(frameOf(drawn), frameOf(wanted));
    if (!onlyLines && !plot.clientWidth) return;
    const step = Promise.resolve(onlyLines ? moveLines(plot, drawn, wanted) : drawWhole(plot, wanted)).finally(() => {
      known.isBusy = false;
      update(plot);
      working.delete(step);
    });
    Object.assign(known, { drawn: wanted, isBusy: true });
    working.add(step);
  }

  /** @param {Plot} plot */
  function redraw(plot) {
    Object.assign(plots.get(plot) ?? {}, { drawn: null });
    update(plot);
  }

  /** @param {Figure} figure @param {Plot} plot */
  function withSteadyAxes({ data, layout }, plot) {
    const before = plots.get(plot)?.wanted.layout;
    const steady = Object.keys(layout).filter(isYAxis).filter((name) => before?.[name]?.range).map((name) => [name, before?.[name]]);
    return { data, layout: { ...layout, ...Object.fromEntries(steady) } };
  }

  /** @type {Como["plots"]["show"]} */
  function show(name, sent, { title, height, isPassing }) {
    /** @type {HTMLElement | null} */
    const card = document.querySelector(`[data-chart=${name}]`);
    const [heading, plot] = [card?.querySelector("[data-title]"), plotOf(name)];
    if (!card || !heading) return;
    card.hidden = !title;
    if (heading.textContent !== title) heading.textContent = title;
    card.style.setProperty("--least-height", `${height}px`);
    const wanted = isPassing ? withSteadyAxes(sent, plot) : sent;
    plots.set(plot, Object.assign(plots.get(plot) ?? {}, { wanted }));
    resizing.observe(plot);
    update(plot);
  }

  como.plots = {
    show,
    redraw,
    whenNew: [],
    all: () => [...plots.keys()].filter((plot) => plot.isConnected && plot._fullLayout),
    async finished() {
      while (working.size) await Promise.allSettled(working);
    },
    /** A timeline shows the inputs, and is slow to draw. */
    followsDrags: (name) => !plots.get(plotOf(name))?.wanted.layout.meta.isTimeline,

    ready() {
      if (window.Plotly) return Promise.resolve();
      loading ??= new Promise((resolve, reject) => {
        const onerror = () => {
          clearTimeout(timer);
          loading = null;
          reject(new Error("plotly could not be loaded."));
        };
        const timer = setTimeout(onerror, GIVE_UP_LOADING_MS);
        const onload = () => resolve(clearTimeout(timer));
        // At the same address, the browser would wait for the download that is stuck.
        const src = como.setup.plotlyAt + (attempts++ ? `?attempt=${attempts}` : "");
        document.head.append(como.element("script", { src, onload, onerror }));
      });
      return loading;
    },

    /** Copies of the lines as they stand. One that does not move stays hidden under its own. */
    leaveGhosts() {
      for (const layer of document.querySelectorAll(".plot .scatterlayer")) {
        const ghosts = document.createElementNS("http://www.w3.org/2000/svg", "g");
        ghosts.setAttribute("class", "ghosts");
        for (const line of layer.querySelectorAll(".js-line")) ghosts.appendChild(/** @type {Element} */ (line.cloneNode())).setAttribute("class", "ghost");
        layer.before(ghosts);
      }
    },
    removeGhosts() {
      for (const ghosts of document.querySelectorAll(".plot .ghosts")) ghosts.remove();
    },
  };
})();
