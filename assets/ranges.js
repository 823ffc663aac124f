// @ts-check
// Ranges are worked out in the background. The page is drawn again when some have come.
"use strict";

(() => {
  const POLL_MS = 100;
  const ASK_AGAIN_MS = 20000;
  /** @type {JobName[]} */
  const CALIBRATING = ["calibration", "in_force", "doses_saved"];
  let timer = 0;
  let drawing = 0;

  /** @param {string[]} keys @param {number} since @param {number} number Of the drawing that awaits them. */
  async function poll(keys, since, number) {
    const query = new URLSearchParams(keys.map((key) => ["key", key]));
    /** @type {RangesNews | null} */
    const news = await fetch(`${como.setup.rangesAt}?${query}`).then((response) => response.json()).catch(() => null);
    if (number !== drawing) return;
    const waited = Date.now() - since;
    // A request can be lost, as when the server starts again.
    if (news?.hasCome || (news && waited > (news.isWorking ? 3 * ASK_AGAIN_MS : ASK_AGAIN_MS))) como.commands.drawAgain();
    else timer = window.setTimeout(() => poll(keys, since, number), news && !document.hidden ? POLL_MS + waited / 50 : 20 * POLL_MS);
  }

  como.whenDrawn.push(({ awaited = [] }) => {
    clearTimeout(timer);
    drawing += 1;
    document.body.toggleAttribute("data-awaiting-ranges", awaited.length > 0);
    const [since, number] = [Date.now(), drawing];
    if (awaited.length) timer = window.setTimeout(() => poll(awaited, since, number), POLL_MS);
  });

  // The server's process takes seconds to load, so it does that while a calibration runs.
  como.listeners.push((before) => {
    const { job } = como.state;
    if (job && job !== before.job && CALIBRATING.includes(job.name)) fetch(como.setup.rangesAt, { method: "PUT" }).catch(() => null);
  });
})();
