// @ts-check
// The slider and the period of a card, for a workshop's measures and for policies alike.
"use strict";

(() => {
  /** It has `data-held` from its first move until it is let go.
   * @type {Como["cardParts"]["slider"]} */
  function slider(properties, moved, released) {
    const input = como.element("input", { type: "range", ...properties });
    input.oninput = () => {
      input.dataset.held = "";
      moved(input.valueAsNumber);
    };
    // There is no change event for a thumb that comes back to where it was.
    for (const ending of ["change", "mouseup", "touchend", "touchcancel", "blur"]) {
      input.addEventListener(ending, () => {
        if (!input.hasAttribute("data-held")) return;
        input.removeAttribute("data-held");
        released();
      });
    }
    return input;
  }

  /** @type {Como["cardParts"]["period"]} */
  function period(chosen) {
    const [from, length] = [como.element("select"), como.element("select")];
    from.onchange = () => chosen("start", from.value);
    length.onchange = () => chosen("end", length.value);
    const labelled = [como.element("label", {}, como.text("from"), from), como.element("label", {}, como.text("for"), length)];
    return como.element("div", { className: "period" }, ...labelled);
  }

  /** @type {Como["cardParts"]["fillList"]} */
  function fillList(list, options, chosen) {
    if (!como.same(options, Array.from(list.options, ({ value, text }) => [value, text]))) {
      list.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
    }
    list.value = chosen;
  }

  /** @param {Map<string, string>} labels By day. */
  const inOrder = (labels) => [...labels].sort(([one], [other]) => one.localeCompare(other));

  /** @type {Como["cardParts"]["showPeriod"]} */
  function showPeriod(card, { start, end }, { first, last }) {
    const [from, length] = /** @type {NodeListOf<HTMLSelectElement>} */ (card.querySelectorAll(".period select"));
    /** @param {string} day */
    const weeksFrom = (day) => Array.from({ length: Math.min(52, Math.ceil(como.daysBetween(day, last) / 7)) }, (_each, weeks) => weeks);
    const starts = [start, ...weeksFrom(first).map((weeks) => como.addDays(first, 7 * weeks))];
    fillList(from, inOrder(new Map(starts.map((day) => [day, como.dateText(day)]))), start);
    const [until] = [end, last].sort();
    const ends = new Map([[until, como.text("until", { day: como.dateText(end) })]]);
    for (const weeks of weeksFrom(start).slice(1)) ends.set(como.addDays(start, 7 * weeks - 1), como.setup.weekTexts[weeks]);
    fillList(length, inOrder(ends.set(last, como.text("toTheEnd"))), until);
  }

  como.cardParts = { slider, period, fillList, showPeriod };
})();
