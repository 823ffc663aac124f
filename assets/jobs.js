// Long work in the background: its progress, Cancel, and a word if it ends without an answer.
"use strict";

(() => {
  const LAST_ANSWER_MS = 500;
  let running = null;

  const bar = () => document.querySelector("[data-alert=job] progress");

  function finish() {
    running = null;
    document.body.removeAttribute("data-working");
  }

  como.startJob = (name, args) => {
    if (running) return como.toast(como.text("jobBusy"));
    running = { id: Math.random(), started: false };
    bar().removeAttribute("value");
    document.body.toggleAttribute("data-working", true);
    como.setProps("job", { data: { name, args, id: running.id, workspace: como.workspace() } });
  };

  como.commands.cancelJob = () => {
    como.setProps("job-cancel", { data: running.id });
    finish();
    como.toast(como.text("cancelled"));
  };

  como.commands.forget = (_button, { name }) => como.set({ [`findings.${name}`]: null });

  como.jobLost = () => {
    if (!running) return;
    finish();
    como.refuse([{ severity: "error", place: como.text("server"), cause: como.text("jobLost"), remedy: "" }]);
  };

  como.hooks.jobChanged = (reply, progress, isRunning) => {
    if (!running) return;
    if (reply?.id === running.id) {
      finish();
      como.carryOut(reply);
    } else if (isRunning) {
      running.started = true;
      if (typeof progress === "number") bar().value = progress;
    } else if (running.started) {
      const ended = running;
      setTimeout(() => running === ended && como.jobLost(), LAST_ANSWER_MS);
    }
  };
})();
