// @ts-check
// What follows the last report: the choice of future, the next wave and the coming curve.
"use strict";

(() => {
  const STRETCHES = "project.stretches";
  const WAVE = "project.next_wave";
  const WAVE_AFTER_DAYS = 28;

  /** From the server: what people's response and the wave multiply a stretch by, from each day. */
  const steps = () => como.status.coming ?? [];

  como.derived.future = {
    get: () => como.state.project.future ?? "unchanged",
    set: (value) => como.commit({ "project.future": value }),
  };

  como.coming = {
    first: () => steps()[0],
    stepOn: (day) => steps().findLast(({ start }) => start <= day),

    /** With a stretch that starts on that day, and with transmission multiplied from there on. */
    scaledFrom(start, factor) {
      const { stretches } = como.state.project;
      const [earlier, later] = [stretches.filter((each) => each.start < start), stretches.filter((each) => each.start >= start)];
      if (later[0]?.start !== start) later.unshift({ ...(earlier[earlier.length - 1] ?? como.plainStretch), start });
      const scaled = later.map((each) => (typeof each.transmission === "number" ? { ...each, transmission: Number((each.transmission * factor).toPrecision(6)) } : each));
      return { [STRETCHES]: [...earlier, ...scaled], "view.stretch": earlier.length };
    },
  };

  /** The button that was pressed is hidden by now.
   * @param {string} selector */
  const focus = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();

  como.commands.addWave = () => {
    const { calibrated_until: last, end } = como.state.project;
    if (!last) return;
    const days = Math.min(WAVE_AFTER_DAYS, Math.ceil(como.daysBetween(last, end) / 2));
    como.commit({ [WAVE]: { ...como.setup.wave, start: como.addDays(last, days) } });
    focus(".with-wave input");
  };

  como.commands.removeWave = () => {
    como.commit({ [WAVE]: null });
    focus(".without-wave button");
  };

  como.listeners.push(() => {
    const { calibrated_until: last, end, stretches, next_wave: wave } = como.state.project;
    document.body.toggleAttribute("data-future", Boolean(last && last < end && stretches.length));
    document.body.toggleAttribute("data-wave", Boolean(wave));
  });
})();
