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
    running = { id: Math.random(), started: false, name, args };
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

  como.listeners.push(() => {
    const name = document.querySelector("[data-job]")?.dataset.job;
    const asked = como.state.asked?.[name];
    const differs = asked && Object.keys(asked).some((key) => !como.same(asked[key], como.state.forms[name]?.[key]));
    document.querySelector(".finding")?.toggleAttribute("data-form-changed", Boolean(differs));
  });

  como.jobLost = () => {
    if (!running) return;
    finish();
    como.refuse([{ severity: "error", place: como.text("server"), cause: como.text("jobLost"), remedy: "" }]);
  };

  como.hooks.jobChanged = (reply, progress, isRunning) => {
    if (!running) return;
    if (reply?.id === running.id) {
      const { name, args } = running;
      finish();
      if (reply.set) reply.set[`asked.${name}`] = args;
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
