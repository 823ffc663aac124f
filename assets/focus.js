// @ts-check
// Keeps the keyboard at the work. When a dialog closes, or a button is disabled or removed, the
// browser drops the focus, and the next Tab starts again from the top of the page.
"use strict";

(() => {
  const AFTER_RENDERING_MS = 50;
  /** Commands whose button goes away when it is pressed, and what takes its place.
   * @type {Record<string, string>} */
  const SUCCESSORS = {
    undo: "[data-command=redo]",
    redo: "[data-command=undo]",
    addTrigger: ".trigger-editor input",
    removeTrigger: "[data-command=addTrigger]",
  };
  // One more press of Enter must not delete anything.
  const HARMLESS_BUTTON = "button:not([data-command^=delete], [data-command^=clear])";

  /** What last had the focus outside dialogs, then its ancestors, which may outlast it.
   * @type {HTMLElement[]} */
  let trail = [];
  let wanted = "";
  let wasInDialog = false;
  let timer = 0;

  /** @param {HTMLElement} element */
  const isUsable = (element) => !element.matches(":disabled") && element.getClientRects().length > 0;
  /** @param {string} selector @param {ParentNode} within */
  const firstUsable = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]).find(isUsable);
  const isLost = () => document.activeElement === document.body || Boolean(document.activeElement?.matches(":disabled"));

  function standIn() {
    const [last, ...ancestors] = trail;
    // A box that is still there was left on purpose, and a grid looks after its own cells.
    if (isUsable(last)) return wasInDialog ? last : null;
    if (last.matches(".ag-cell") || ancestors.some((each) => each.matches(".ag-cell"))) return null;
    const successor = SUCCESSORS[last.dataset.command ?? ""];
    const nearest = ancestors.find((each) => each.matches("main") || firstUsable(HARMLESS_BUTTON, each));
    return (successor && firstUsable(successor)) || (!nearest || nearest.matches("main") ? nearest : firstUsable(HARMLESS_BUTTON, nearest));
  }

  function restore() {
    timer = 0;
    if (!wanted && !isLost()) return;
    const dialog = document.querySelector("[role=dialog]");
    if (dialog) {
      if (isLost()) firstUsable(HARMLESS_BUTTON, dialog)?.focus({ preventScroll: true });
      return;
    }
    const target = wanted && firstUsable(wanted);
    if (target) {
      wanted = "";
      target.focus();
    } else if (isLost() && trail.length) {
      const next = standIn();
      trail = [];
      next?.focus({ preventScroll: true });
    }
  }

  function restoreSoon() {
    if (!timer) timer = window.setTimeout(restore, AFTER_RENDERING_MS);
  }

  /** As soon as it is on the page and no dialog covers it, unless the user moves on first. */
  como.focusWhenReady = (selector) => {
    wanted = selector;
    restoreSoon();
  };

  document.addEventListener("focusin", (event) => {
    const path = event.composedPath().filter((each) => each instanceof HTMLElement);
    wasInDialog = path.some((each) => each.matches("[role=dialog]"));
    const edge = path.findIndex((each) => each.matches("main, header"));
    if (!wasInDialog && edge >= 0) trail = path.slice(0, edge + 1);
  });

  function onInput() {
    wanted = "";
  }

  document.addEventListener("keydown", onInput, true);
  document.addEventListener("pointerdown", onInput, true);
  new MutationObserver(restoreSoon).observe(document.body, { childList: true, subtree: true, attributeFilter: ["disabled"] });
  document.addEventListener("focusout", restoreSoon);
})();
