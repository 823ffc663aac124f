// Navigation, buttons, dialogs and the keyboard.
"use strict";

(() => {
  const TOAST_MS = 8000;
  const openDialogs = new Set();
  let toastTimer;
  let route = {};
  let asked = 0;

  const address = () => window.location.hash.slice(1) || window.history.state?.address || como.setup.firstPage;
  const all = (selector) => document.querySelectorAll(selector);

  como.step = () => address().split("/")[0];
  como.address = () => window.location.origin + window.location.pathname;
  como.refresh = () => como.state && como.listeners.forEach((listener) => listener(como.state));

  como.showText = (name, text) =>
    all(`[data-shows=${name}]`).forEach((place) => place.textContent === text || (place.textContent = text));

  como.enable = (commands) => {
    for (const [name, enabled] of Object.entries(commands)) {
      all(`[data-command=${name}]`).forEach((button) => (button.disabled = !enabled));
    }
  };

  como.toast = (text, link) => {
    const toast = document.querySelector("[data-alert=toast]");
    toast.replaceChildren(...(text ? [text] : []), ...(link ? [como.element("a", { href: `#${link.address}`, textContent: link.text })] : []));
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => (toast.textContent = ""), TOAST_MS);
  };

  como.openDialog = (dialog, more = {}) => {
    openDialogs.add(dialog);
    como.setProps({ dialog }, { opened: true, ...more });
  };

  como.closeDialogs = () => {
    for (const dialog of openDialogs) {
      if (como.propsOf({ dialog })) como.setProps({ dialog }, { opened: false });
    }
    openDialogs.clear();
  };

  // A page is laid out for one project. Pages that list scenarios or rows follow their changes too.
  function wantedRoute() {
    const { project, opened } = como.state;
    const listsScenarios = !/^(welcome|guide|data|calibrate|scenarios|about|group|editor|board)/.test(address());
    const listed = listsScenarios ? project.scenarios.map((each) => [each.name, each.rows.map((row) => Boolean(row.trigger))]) : [];
    return { address: address(), opened, listed, currency: project.currency, income: [project.parameters.income_per_head, project.parameters.exchange_rate], disease: project.disease, calibrated: (listsScenarios || address() === "calibrate/outlook") && project.calibrated_until };
  }

  como.showPage = () => {
    route = wantedRoute();
    document.body.toggleAttribute("data-paging", true);
    como.setProps("route", { data: { ...route, number: ++asked } });
  };

  como.pageIsCurrent = () => como.laidOutRoute() === String(asked);

  como.listeners.push(() => {
    const step = como.step();
    if (document.querySelector("[data-route]")?.dataset.route === String(asked)) {
      document.body.removeAttribute("data-paging");
    }
    if (!como.same(route, wantedRoute())) como.showPage();
    all("[data-step]").forEach((link) => link.setAttribute("aria-current", link.dataset.step === ({ guide: "data", reports: "data", board: "workshop" }[step] ?? step) && "step"));
    como.showText("name", como.state.project.name || como.text("untitled"));
    como.enable(como.canTravel());
    document.body.toggleAttribute("data-side-by-side", como.state.view.arrangement === "side_by_side");
  });

  window.addEventListener("hashchange", () => {
    como.closeDialogs();
    window.scrollTo(0, 0);
    como.refresh();
  });

  const fileInput = como.element("input", { type: "file", hidden: true });
  let uploadAction = "open_file";
  fileInput.addEventListener("change", () => {
    if (fileInput.files.length) como.upload(uploadAction, fileInput.files[0]);
    uploadAction = "open_file";
    fileInput.value = ""; // So that the same file can be chosen again once it is mended.
  });
  fileInput.addEventListener("cancel", () => (uploadAction = "open_file"));

  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    como.upload(document.querySelector("main [data-upload]")?.dataset.upload ?? "open_file", file);
  });

  document.addEventListener("click", (event) => {
    if (event.target.closest?.("a[href]")) setTimeout(() => como.toast(""));
    const button = event.target.closest?.("[data-command], [data-action], [data-job], [data-upload], [data-dialog]");
    if (!button || !como.state) return;
    event.preventDefault();
    const { command, action, job, upload, dialog } = button.dataset;
    const args = JSON.parse(button.dataset.args ?? "{}");
    const withForm = (name) => ({ ...como.state.forms[name], ...args });
    if (command) como.commands[command](button, args);
    else if (dialog) {
      if (button.closest(".kinds")) como.closeDialogs();
      como.openDialog(dialog);
    } else if (upload) {
      uploadAction = upload;
      fileInput.click();
    } else if (como.refuseDeletedScenario(withForm(job ?? action))) return;
    else if (job) como.startJob(job, withForm(job));
    else como.ask(action, withForm(action));
  });

  document.addEventListener("keydown", (event) => {
    const typing = event.target.closest?.("textarea, input:not([type=checkbox], [type=radio], [readonly])");
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || typing || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    como.commands[key === "y" || event.shiftKey ? "redo" : "undo"]();
  });

  como.commands.view = (_button, choices) => como.set({ view: { ...como.state.view, ...choices } });
  como.commands.unfoldTabs = (button) => button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") !== "true");
  como.commands.skip = () => document.querySelector("main").focus();

  // Pages and dialogs arrive after the state does, and have places that scripts fill.
  const FILLED = "[data-page], [data-problems], [data-projects], .control, .policies";
  const isNew = (node) => node.nodeType === 1 && (node.matches(FILLED) || node.querySelector(FILLED));
  new MutationObserver((changes) => {
    if (changes.some((change) => change.attributeName || [...change.addedNodes].some(isNew))) como.refresh();
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-route"] });

  document.body.append(fileInput);
})();
