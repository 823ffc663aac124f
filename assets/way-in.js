// @ts-check
// The first visit, the exercise's instructions, and the way through layouts/guide.py.
"use strict";

(() => {
  let wantsPolicy = false;
  /** The page whose focus has been seen to. */
  let focused = "";

  /** @param {string} address */
  function go(address) {
    window.location.hash = address;
  }

  // In the history and not in the address, so that a bookmark opens the user's project next time.
  como.listeners.unshift((before) => {
    if (!before.project && !window.location.hash) window.history.replaceState(como.isFirstVisit() ? { address: "welcome" } : null, "");
  });

  // Someone who comes back to this form and changes nothing keeps the project, with its reports.
  como.commands.startGuide = () => {
    const form = como.state.forms.new_project;
    const goOn = () => go(form?.disease === "new" ? "guide/disease" : "guide/reports");
    if (como.step() === "guide" && como.same(form, como.state.forms.started_from)) return goOn();
    como.ask("new_project", form, () => {
      como.set({ "forms.new_project": form, "forms.started_from": form });
      goOn();
    });
  };

  como.commands.useDescription = () => como.ask("describe_disease", como.state.forms.describe_disease, () => go("guide/reports"));

  como.commands.endGuide = (_button, { calibrates, areKnown }) => {
    if (como.state.job) return como.toast(como.text("jobBusy"));
    const { beds } = como.setup;
    const others = como.state.project.confirmed.filter((name) => !beds.includes(name));
    como.commit({ "project.confirmed": areKnown ? [...others, ...beds] : others });
    if (calibrates) como.startJob("calibration", { with_outlook: true });
    else go("scenarios");
  };

  como.commands.goToPolicies = () => {
    wantsPolicy = true;
    go("scenarios");
  };

  como.commands.hideInstructions = () => {
    como.set({ "forms.shows_instructions": false });
    como.commands.skip();
  };

  /** The button that led here is gone, and the keyboard would start again from the top.
   * @param {string} page */
  function keepFocus(page) {
    const isOnTheWay = [page, focused].some((each) => /^(welcome|guide)/.test(each));
    if (focused && page !== focused && isOnTheWay) document.querySelector("main")?.focus({ preventScroll: true });
    focused = page;
  }

  como.listeners.push(() => {
    const { forms, upload } = como.state;
    if (forms.shows_instructions === undefined && como.isFirstVisit()) return como.set({ "forms.shows_instructions": true });
    const page = document.querySelector("[data-page]")?.getAttribute("data-page") ?? "";
    document.body.toggleAttribute("data-welcome", como.step() === "welcome" || (como.step() === "guide" && como.isFirstVisit()));
    document.body.toggleAttribute("data-guided", Boolean(upload?.is_guided));
    document.body.toggleAttribute("data-instructions", Boolean(forms.shows_instructions));
    keepFocus(page);
    if (wantsPolicy && page === "scenarios") {
      wantsPolicy = false;
      como.commands.choosePolicy(null, {});
    }
  });
})();
