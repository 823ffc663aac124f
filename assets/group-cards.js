// @ts-check
// A card for each measure that a group may use. In rounds it sets a level; otherwise, a row.
"use strict";

(() => {
  const ROWS = "project.scenarios.1.rows";
  const NAME = "project.scenarios.1.name";

  /** The cards and their button exist only once a room has been drawn. */
  function room() {
    if (!como.status.room) throw new Error("No room has been drawn.");
    return como.status.room;
  }

  const inRounds = () => room().round !== null;
  /** Dates that were chosen for a measure that is still at 0, and so has no row.
   * @type {Record<string, Period>} */
  const planned = {};
  /** @type {number | null} */
  let shownRound = null;

  function levels() {
    const draft = como.state.workshop?.draft;
    return { ...room().levels, ...(draft?.round === room().round && draft.levels) };
  }

  /** @param {string} name */
  const rowsOf = (name) => (como.get(ROWS) ?? []).filter((row) => row.intervention === name);
  /** @param {string} name */
  const periodOf = (name) => rowsOf(name)[0] ?? planned[name] ?? { start: room().first, end: room().last };
  const groupName = () => (inRounds() ? (como.state.workshop?.name ?? room().name) : como.get(NAME));

  /** @param {string} name @param {Partial<Row>} change @returns {Changes} */
  function withRows(name, change) {
    const { start, end } = periodOf(name);
    const rows = rowsOf(name).length ? como.get(ROWS) : [...como.get(ROWS), { ...como.newRow(name), start, end }];
    return { [ROWS]: rows.map((row) => (row.intervention === name ? { ...row, ...change } : row)) };
  }

  /** @param {string} name @param {number} value @returns {Changes} */
  const withValue = (name, value) =>
    inRounds() ? { "workshop.draft": { round: room().round, levels: { ...levels(), [name]: value } } } : withRows(name, { value });

  /** @param {string} name @param {Period} period */
  function setPeriod(name, period) {
    planned[name] = period;
    if (rowsOf(name).length) como.commit(withRows(name, period));
    else como.refresh();
  }

  /** @param {string} name @param {number} value */
  function valueText(name, value) {
    const { unit } = como.setup.interventions[name];
    return value.toLocaleString(como.setup.locale) + (unit.length > 1 ? " " : "") + unit;
  }

  /** @param {MeasureCard} measure */
  function newCard({ name, words, most, burden }) {
    const kind = como.setup.interventions[name];
    const value = como.element("output");
    const step = kind.max === 100 && most % 5 === 0 ? 5 : kind.step;
    const drag = como.startDrag();
    /** @param {number} level */
    function moved(level) {
      value.textContent = valueText(name, level);
      drag.move(withValue(name, level));
    }
    const slider = como.cardParts.slider({ min: "0", max: String(most), step: String(step), "aria-label": kind.label }, moved, drag.end);
    const period = como.cardParts.period((part, day) => {
      const { start, end } = periodOf(name);
      if (part === "end") return setPeriod(name, { start, end: day });
      const later = como.addDays(day, como.daysBetween(start, end));
      setPeriod(name, { start: day, end: end >= room().last || later > room().last ? room().last : later });
    });
    return como.element(
      "section",
      { className: "card measure", "data-measure": name },
      como.element("div", { className: "card-head" }, como.element("h2", { textContent: kind.label }), value),
      como.element("p", { className: "hint", textContent: `${words}. ${burden ? "" : como.text("noBurden")}` }),
      slider,
      period,
      como.element("p", { className: "hint period-told" }),
    );
  }

  /** @param {Element} card @param {string} name */
  function showCard(card, name) {
    /** @param {string} selector */
    const part = (selector) => /** @type {HTMLElement} */ (card.querySelector(selector));
    const [slider, rows, { first, round, weeks, isOver }] = [part("input"), rowsOf(name), room()];
    if (slider.hasAttribute("data-held")) return;
    const value = inRounds() ? levels()[name] : Math.max(0, ...rows.map((row) => Number(row.value)));
    Object.assign(slider, { value, disabled: isOver });
    part("output").textContent = valueText(name, value);
    const inRound = round !== null && !isOver && como.text("fromFor", { day: como.dateText(como.addDays(first, 7 * weeks * round)), time: como.setup.weekTexts[weeks] });
    part(".period-told").textContent = inRound || (!inRounds() && rows.length > 1 ? como.text("severalRows") : "");
    part(".period").hidden = inRounds() || rows.length > 1;
    if (!inRounds() && rows.length <= 1) como.cardParts.showPeriod(card, periodOf(name), room());
  }

  function newNameCard() {
    const box = como.element("input", { type: "text", maxLength: como.setup.longestName, autocomplete: "off", dir: "auto" });
    box.onchange = () => {
      const name = box.value.trim();
      if (inRounds()) como.set({ "workshop.name": name });
      else como.commit({ [NAME]: name || como.text("ourGroup") });
    };
    return como.element("label", { className: "card group-name" }, como.text("groupName"), box);
  }

  como.commands.submitEntry = () => {
    /** @type {HTMLInputElement | null} */
    const box = document.querySelector(".group-name input");
    box?.dispatchEvent(new Event("change"));
    if (box && !box.value.trim()) {
      box.focus();
      return como.toast(como.text("nameFirst"));
    }
    como.submitToRoom(inRounds() ? { number: room().round, levels: levels(), name: groupName() } : {});
  };

  function hideOtherMeasures() {
    for (const choice of document.querySelectorAll("[data-kind]")) {
      const isOffered = como.status.room?.allowsOthers !== false || room().cards.some((each) => each.name === choice.getAttribute("data-kind"));
      choice.toggleAttribute("hidden", !isOffered);
    }
  }

  // The list exists only while its dialog is open, and that takes the focus as it opens.
  document.addEventListener("focusin", hideOtherMeasures);

  como.listeners.push(() => {
    const isHere = Boolean(como.status.room) && room().token === como.state.workshop?.token;
    document.body.toggleAttribute("data-rounds", isHere && inRounds());
    como.enable({ submitEntry: isHere && !room().isOver });
    hideOtherMeasures();
    const holder = document.querySelector("[data-cards]");
    if (!holder || !isHere || (!inRounds() && !como.get(ROWS))) return;
    if (holder.getAttribute("data-cards") !== room().token) {
      holder.setAttribute("data-cards", room().token);
      holder.replaceChildren(newNameCard(), ...room().cards.map(newCard));
    }
    if (shownRound !== room().round) window.scrollTo(0, 0); // The date and the news are at the top.
    shownRound = room().round;
    const box = /** @type {HTMLInputElement} */ (holder.querySelector(".group-name input"));
    // After the first round the sliders come first, and the name is under them.
    box.parentElement?.toggleAttribute("data-settled", Boolean(room().round && room().name));
    if (box !== document.activeElement) box.value = groupName() === como.text("ourGroup") ? "" : groupName();
    for (const card of holder.querySelectorAll("[data-measure]")) showCard(card, card.getAttribute("data-measure") ?? "");
  });
})();
