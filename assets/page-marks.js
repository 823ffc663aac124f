// @ts-check
// Marks an element for what it holds. CSS's own :has() is missing from browsers of 2021.
"use strict";

(() => {
  const MARKS = [
    { mark: "data-fits-window", on: ".page", holding: ".split, .board" },
    { mark: "data-stacked", on: "#calibration-charts", holding: "[data-chart=transmission]" },
    { mark: "data-verdicts", on: "#calibration-charts", holding: ".verdicts" },
    { mark: "data-by-week", on: ".page-calibrate", holding: ".verdicts" },
    { mark: "data-has-finding", on: ".finding", holding: "[data-found]" },
    { mark: "data-on", on: ".switched", holding: ":scope > .field [role=switch]:checked" },
    { mark: "data-blank", on: ".link-box", holding: "code:empty" },
  ];

  function markAll() {
    for (const { mark, on, holding } of MARKS) {
      for (const each of document.querySelectorAll(on)) each.toggleAttribute(mark, Boolean(each.querySelector(holding)));
    }
  }

  new MutationObserver((changes) => {
    if (changes.some(({ target }) => !(target instanceof SVGElement))) markAll();
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-checked"] });
  como.listeners.push(markAll);
})();
