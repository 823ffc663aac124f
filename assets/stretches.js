// @ts-check
// Calibration by eye: R0, and the stretch or baseline row that layouts/by_eye.py edits.
"use strict";

(() => {
  const STRETCHES = "project.stretches";
  const CHANCE = "project.parameters.infection_probability";

  const stretches = () => como.state.project.stretches;

  /** A control that shows the value at `path` in another unit. What is no number passes as it is.
   * @param {typeof CHANCE | `${typeof STRETCHES}.$stretch.transmission`} path
   * @param {() => number} scale @returns {Derived<Typed>} */
  const scaled = (path, scale) => ({
    get() {
      const value = como.get(path);
      if (typeof value !== "number") return value;
      return scale() ? Number((value * scale()).toFixed(2)) : null;
    },
    changes(value) {
      if (!scale() || como.get(path) === undefined) return {};
      return como.change(path, typeof value === "number" ? Number((value / scale()).toPrecision(6)) : value);
    },
  });

  como.derived.r0 = scaled(CHANCE, () => como.status.highestR0 ?? 0);
  como.derived.stretchR = scaled(`${STRETCHES}.$stretch.transmission`, () => {
    const coming = como.coming.stepOn(stretches()[como.state.view.stretch]?.start)?.factor ?? 1;
    return Number(como.get(CHANCE)) * (como.status.highestR0 ?? 0) * coming;
  });
  como.plainStretch = { transmission: 1, severity: 1, lethality: 1, case_reporting: 1, death_reporting: null };

  // A new stretch is the second half of the selected one, so no curve moves until it is edited.
  como.commands.addStretch = () => {
    const { start, end } = como.state.project;
    const at = stretches().length ? como.state.view.stretch : -1;
    const selected = stretches()[at] ?? { start, ...como.plainStretch };
    const { lastReport } = como.status;
    const until = stretches()[at + 1]?.start ?? (lastReport && lastReport > selected.start ? lastReport : end);
    const half = Math.floor(como.daysBetween(selected.start, until) / 2);
    if (!(half >= 1)) return como.toast(como.text("noRoom"));
    const added = { ...selected, start: como.addDays(selected.start, half) };
    const list = at < 0 ? [selected, added] : stretches().toSpliced(at + 1, 0, added);
    como.commit({ [STRETCHES]: list, "view.stretch": list.indexOf(added) });
  };

  como.commands.clearStretches = () => {
    const calibration = { "project.calibrated_until": null, "project.anchor": null, "project.future": null };
    como.commit({ [STRETCHES]: [], ...calibration, "view.stretch": 0 });
  };

  como.commands.deleteStretch = () => {
    const at = como.state.view.stretch;
    if (stretches().length === 1) return como.commands.clearStretches();
    como.commit({ [STRETCHES]: stretches().toSpliced(at, 1), "view.stretch": Math.max(0, at - 1) });
  };

  /** @param {string} day */
  const shown = (day) => como.dateText(day);

  /** @param {Stretch} stretch @param {number} at */
  function stretchLabel({ start }, at) {
    const next = stretches()[at + 1]?.start;
    if (!next) return como.text("onwards", { day: shown(start) });
    return como.text("period", { first: shown(start), last: shown(como.addDays(next, -1)) });
  }

  /** @param {Row} row @param {number} at */
  const rowLabel = ({ intervention, start }, at) =>
    `${at + 1}. ${como.setup.interventions[intervention]?.label}, ${shown(start)}`;

  /** @param {string} name @param {string[]} labels @param {"view.stretch" | "row"} path Of the choice. */
  function showList(name, labels, path) {
    const list = /** @type {HTMLSelectElement} */ (document.querySelector(`[data-lists=${name}]`));
    if (!como.same(labels, Array.from(list.options, ({ text }) => text))) {
      list.replaceChildren(...labels.map((label) => new Option(label)));
    }
    list.selectedIndex = como.get(path) ?? -1;
    list.onchange = () => como.set(como.change(path, list.selectedIndex));
    list.closest("[data-editing]")?.toggleAttribute("data-empty", labels.length === 0);
  }

  // Undo, or a new project, can leave a choice that no longer exists.
  /** @returns {Changes | null} */
  function validChoices() {
    const { view, row, project } = como.state;
    if (view.editing === "stretch") {
      const last = Math.max(0, stretches().length - 1);
      return view.stretch > last ? { "view.stretch": last } : null;
    }
    const { rows } = project.scenarios[0];
    const isValid = view.scenario === 0 && (row === null ? !rows.length : rows[row]);
    return isValid ? null : { "view.scenario": 0, row: rows.length ? 0 : null };
  }

  como.listeners.push(() => {
    /** @type {NodeListOf<HTMLElement>} */
    const editors = document.querySelectorAll("[data-editing]");
    if (!editors.length || como.step() !== "calibrate") return;
    const corrected = validChoices();
    if (corrected) return como.set(corrected);
    for (const editor of editors) editor.hidden = editor.dataset.editing !== como.state.view.editing;
    showList("stretches", stretches().map(stretchLabel), "view.stretch");
    showList("rows", como.state.project.scenarios[0].rows.map(rowLabel), "row");
    como.enable({ deleteStretch: stretches().length > 0 });
  });
})();
