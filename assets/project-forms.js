// @ts-check
// The forms of the disease and the place follow the project, which a calibration, a slider or Undo
// may change. What is typed there stays for as long as that part of the project stays the same.
"use strict";

(() => {
  const FORMS = /** @type {const} */ ([
    { panel: "disease_figures", form: "describe_disease", seen: "disease_described" },
    { panel: "place_described", form: "change_place", seen: "place_described" },
  ]);

  function follow() {
    for (const { panel, form, seen } of FORMS) {
      const described = document.querySelector(`[data-panel=${panel}] [data-description]`)?.getAttribute("data-description");
      if (described && described !== como.state.forms[seen]) como.set({ ...como.change(`forms.${seen}`, described), ...como.change(`forms.${form}`, JSON.parse(described)) });
    }
  }

  const redrawn = new MutationObserver(follow);

  como.listeners.push(() => {
    for (const { panel } of FORMS) {
      const element = document.querySelector(`[data-panel=${panel}]`);
      if (element) redrawn.observe(element, { childList: true, subtree: true, attributeFilter: ["data-description"] });
    }
  });
})();
