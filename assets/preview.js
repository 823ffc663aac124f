// @ts-check
// The choices of layouts/preview.py. The server makes the preview again after each.
"use strict";

(() => {
  /** @param {string[]} path The option, and then its series or column if it has one.
   * @param {string} value */
  function choose([option, key], value) {
    const { upload } = como.state;
    if (!upload) return;
    // Another sheet has other columns, and another country other regions.
    const { region, ...others } = option === "sheet" ? {} : upload.choices;
    /** @type {Upload["choices"]} */
    const kept = option === "country" ? others : { ...others, region };
    // The people that were typed are those of the place that was chosen then.
    if (option === "country" || option === "region") kept.population = undefined;
    const earlier = kept[option];
    const chosen = key === undefined ? value : { ...(typeof earlier === "object" && earlier), [key]: value };
    como.set({ upload: { ...upload, choices: { ...kept, [option]: chosen } } });
  }

  como.commands.choose = (_button, { path, value }) => choose(path, value);

  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLSelectElement) || !target.dataset.choice) return;
    target.dataset.value = target.value;
    choose(JSON.parse(target.dataset.choice), target.value);
  });

  const PEOPLE_BOX = "[data-path='upload.choices.population'] input";
  /** @type {Element | null} */
  let enteredBox = null;
  document.addEventListener("keydown", ({ key, target }) => {
    enteredBox = key === "Enter" && target instanceof Element && target.matches(PEOPLE_BOX) ? target : null;
  });

  // The answer draws the box anew. The focus would go to Cancel, where Enter closes the file.
  new MutationObserver(() => {
    if (!enteredBox || enteredBox.isConnected) return;
    enteredBox = null;
    como.focusWhenReady(PEOPLE_BOX);
  }).observe(document.body, { childList: true, subtree: true });

  const ASK_AGAIN_MS = 500;
  setInterval(() => {
    const isWaiting = document.querySelector("[data-reading]") && !document.body.hasAttribute("data-drawing");
    if (isWaiting) como.commands.drawAgain();
  }, ASK_AGAIN_MS);

  // React leaves a list that the user has touched as it was, even when the guess has changed.
  new MutationObserver(() => {
    if (!como.state?.upload) return;
    /** @type {NodeListOf<HTMLSelectElement>} */
    const lists = document.querySelectorAll("[data-choice]");
    for (const list of lists) list.value = list.dataset.value ?? "";
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-value", "data-choice"] });
})();
