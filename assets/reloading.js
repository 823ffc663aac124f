// @ts-check
// If one of the page's own files is lost on the way, the page loads again by itself.
// It is written into the page, before those files, so it keeps to the syntax of 2015.
"use strict";

(() => {
  const RETRY_MS = 2000;
  const GIVE_UP_MS = 60000;
  let isReloading = false;

  /** A reload without a network would leave the browser's own error page.
   * @param {string} address */
  function reloadOnceItAnswers(address) {
    /** @param {Response} answer */
    function reload(answer) {
      if (!answer.ok || isReloading) return;
      isReloading = true; // A second reload would cancel the first.
      window.location.reload();
    }
    setInterval(() => fetch(address, { method: "HEAD" }).then(reload, () => null), RETRY_MS);
  }

  window.addEventListener(
    "error",
    ({ target }) => {
      if (!(target instanceof Element && target.matches("link[rel=stylesheet], footer script"))) return;
      reloadOnceItAnswers(target.getAttribute("src") || target.getAttribute("href") || "");
    },
    true,
  );
  setTimeout(() => document.readyState === "loading" && reloadOnceItAnswers(window.location.pathname), GIVE_UP_MS);
})();
