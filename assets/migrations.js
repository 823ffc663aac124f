// @ts-check
// What earlier releases left in a browser, brought up to date.
"use strict";

(() => {
  /** @typedef {Record<string, any>} Earlier Today's types do not describe it. */

  /** Projects stand in the state, in the undo history and alone, so every level is looked at.
   * @param {unknown} value @param {(each: Earlier) => unknown} convert
   * @returns {any} */
  function atEveryLevel(value, convert) {
    if (Array.isArray(value)) return value.map((each) => atEveryLevel(each, convert));
    if (value === null || typeof value !== "object") return value;
    return convert(Object.fromEntries(Object.entries(value).map(([key, each]) => [key, atEveryLevel(each, convert)])));
  }

  /** @param {Earlier} converted */
  function fromVersion1(converted) {
    if (converted.view) converted.view = { ...como.setup.view, ...converted.view };
    if (converted.format_version !== 1) return converted;
    const { counts_cover_gaps, ...project } = converted;
    if (counts_cover_gaps) for (const series of ["cases", "deaths", "tests"]) coverGaps(project.observed, series);
    const calibration = { stretches: [], assumed_death_reporting: null, calibrated_until: null, anchor: null };
    return { ...project, ...calibration, disease: "COVID-19", report_choices: [], confirmed: [], format_version: 2 };
  }

  /** As `covering_gaps` does in como/project/reports.py.
   * @param {Earlier[]} observed
   * @param {string} series */
  function coverGaps(observed, series) {
    const reports = observed.filter((each) => each.day && each[series] !== null);
    reports.sort((a, b) => a.day.localeCompare(b.day));
    /** @param {number} at */
    const gapBefore = (at) => (Date.parse(reports[at].day) - Date.parse(reports[at - 1].day)) / 86400000;
    if (reports.length < 2) return;
    reports.forEach((report, at) => {
      report[`${series}_days`] = at ? gapBefore(at) : Math.min(7, gapBefore(1));
    });
  }

  /** @param {Earlier} converted */
  function fromVersion2(converted) {
    if (converted.parameters) converted.parameters = { ...como.setup.parameters, ...converted.parameters };
    if (converted.format_version !== 2) return converted;
    const reports = { reports_since: null, left_out: [], excess_deaths: null, excess_deaths_until: null };
    const place = { place: null, unmatched_region: null, outlooks: [] };
    const scenarios = converted.scenarios.map((/** @type {object} */ each) => ({ ...each, keeps_baseline_rows: false, campaign: null }));
    return { ...converted, ...reports, scenarios, future: null, next_wave: null, in_force: null, ...place, format_version: 3 };
  }

  como.fromVersion1 = (value) => atEveryLevel(value, fromVersion1);
  como.fromVersion2 = (value) => atEveryLevel(value, fromVersion2);
})();
