// @ts-check
// Dates as they are shown and typed: the day first, and the month in letters.
"use strict";

(() => {
  const DAY_MS = 86400000;

  como.addDays = (day, days) => new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
  como.daysBetween = (first, last) => Math.round((Date.parse(last) - Date.parse(first)) / DAY_MS);

  como.dateText = (day) => {
    const [year, month, date] = (day ?? "").split("-").map(Number);
    return day ? `${date} ${como.setup.months[month - 1]} ${year}` : "";
  };

  /** @param {string} text */
  const lettersOf = (text) => text.normalize("NFKD").toLowerCase().replace(/\P{L}/gu, "");

  /** From 1 to 12, or 0 unless the letters fit exactly one month.
   * @param {string} letters */
  function monthOf(letters) {
    /** @param {string[]} names */
    const fits = (names) => names.map(lettersOf).some((name) => name === letters || (letters.length >= 3 && name.startsWith(letters)));
    const found = como.setup.monthNames.map(fits);
    return found.filter(Boolean).length === 1 ? found.indexOf(true) + 1 : 0;
  }

  /** null for a blank, and undefined for what is no date, or could be two. */
  como.parseDate = (typed) => {
    const text = typed.replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16)).replace(/(\d)(st|nd|rd|th|er)\b/i, "$1");
    if (!text.trim()) return null;
    const [letters, parts] = [lettersOf(text), text.match(/\d+/g) ?? []];
    const yearFirst = parts[0]?.length === 4;
    const [year, ...rest] = (yearFirst ? parts : [...parts].reverse()).map(Number);
    if (rest.length !== (letters ? 1 : 2) || year < 1000 || year > 9999) return undefined;
    const [month, date] = letters ? [monthOf(letters), rest[0]] : rest;
    if (!letters && !yearFirst && date <= 12 && date !== month) return undefined;
    const made = new Date(Date.UTC(year, month - 1, date));
    return made.getUTCMonth() === month - 1 && made.getUTCDate() === date ? made.toISOString().slice(0, 10) : undefined;
  };

  como.refuseDate = (text) => como.toast(como.text("badDate", { text: text.slice(0, 20), example: como.dateText("2020-03-31") }));

  /** Opens the browser's own calendar beneath `anchor`. */
  como.pickDate = (anchor, day, chosen) => {
    document.querySelector(".calendar")?.remove();
    const input = como.element("input", { type: "date", className: "calendar", value: day ?? como.state.project.start, tabIndex: -1, "aria-hidden": "true" });
    const { left, bottom } = anchor.getBoundingClientRect();
    Object.assign(input.style, { left: `${left}px`, top: `${bottom}px` });
    input.onchange = () => input.value && chosen(input.value);
    document.body.append(input);
    input.getBoundingClientRect(); // It must be laid out before its calendar is placed.
    if (input.showPicker) return input.showPicker();
    input.focus();
    input.click();
  };
})();
