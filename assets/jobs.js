// @ts-check
// Long work on the server. The job is kept with its project, so a reload or a return follows it on.
"use strict";

(() => {
  const POLL_MS = 300;
  const OFFLINE_POLL_MS = 2000;
  const PREPARE_AFTER_MS = 2500;
  const PREPARE_EVERY_MS = 5 * 60 * 1000;
  let isStarting = false;
  let isCancelled = false;
  let followed = "";
  let prepareTimer = 0;
  let preparedAt = 0;

  /** @template {keyof JobRoute} Method
   * @param {Method} method @param {string} id @param {JobRequest} [body] @returns {Promise<JobRoute[Method]>} */
  async function send(method, id, body) {
    const address = [como.setup.jobsAt, id].filter(Boolean).join("/");
    const response = await fetch(address, { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
    if (response.status === 401) window.location.reload();
    if (!response.ok) throw new Error(response.statusText);
    return response.json();
  }

  /** @param {number | null} share */
  function showProgress(share) {
    const bar = document.querySelector("[data-alert=job] progress");
    if (share === null) bar?.removeAttribute("value");
    else bar?.setAttribute("value", String(share));
  }

  function showWorking() {
    document.body.toggleAttribute("data-working", isStarting || Boolean(como.state.job));
    como.showText("expected", como.state.job?.expected ?? "");
  }

  como.startJob = async (name, args, answers = {}) => {
    if (isStarting || como.state.job) return como.toast(como.text("jobBusy"));
    const workspace = como.workspace();
    [isStarting, isCancelled] = [true, false];
    showProgress(null);
    showWorking();
    const started = await send("POST", "", { name, args, workspace, ...answers }).catch(() => null);
    isStarting = false;
    if (!started) como.toast(como.text("failed"));
    else if ("problems" in started) {
      como.refuse(started.problems, (answer) => {
        como.closeDialogs();
        como.startJob(name, args, { ...answers, ...answer });
      });
    } else if (isCancelled || como.state.opened !== workspace.opened) stop(started.id);
    else {
      como.closeDialogs();
      como.set({ job: { ...started, name, args, digest: como.digest(workspace.project) } });
    }
    showWorking();
  };

  /** @param {string} id */
  const stop = (id) => send("DELETE", id).catch(() => null);

  como.commands.cancelJob = () => {
    isCancelled = true;
    if (como.state.job) stop(como.state.job.id);
    end({});
    como.toast(como.text("cancelled"));
  };

  como.commands.forget = (_button, { name }) => como.set(como.change(`findings.${name}`, null));

  /** @param {Changes} values */
  function end(values) {
    preparedAt = 0;
    como.set({ job: null, ...values });
  }

  /** @param {string} place @param {PlainText} cause @param {PlainText} [remedy] */
  function fail(place, cause, remedy) {
    end({});
    como.refuse([{ severity: "error", place, cause: como.text(cause), remedy: remedy ? como.text(remedy) : "" }]);
  }

  /** @param {Job} job @param {Reply} reply */
  function finish(job, reply) {
    const { project } = como.state;
    if (reply.fault) return fail(como.text("server"), "jobFault");
    if (reply.changes && job.digest !== como.digest(project)) return fail(project.name || como.text("untitled"), "changedMeanwhile", "runAgain");
    end(reply.set ? como.change(`asked.${job.name}`, job.args) : {});
    como.carryOut(reply);
  }

  /** @param {string} id */
  async function follow(id) {
    const news = await send("GET", id).catch(() => null);
    if (como.state.job?.id !== id) return;
    if (news && "reply" in news) return finish(como.state.job, news.reply);
    if (news && "lost" in news) return fail(como.text("server"), "jobLost");
    if (news) showProgress(news.progress);
    setTimeout(() => follow(id), news ? POLL_MS : OFFLINE_POLL_MS);
  }

  // The server takes seconds to get a process ready, so it does that while the form is being read.
  function prepare() {
    prepareTimer = 0;
    if (como.state.job || isStarting || !document.querySelector("[data-job]")) return;
    preparedAt = Date.now();
    send("PUT", "").catch(() => null);
  }

  function markChangedForm() {
    const name = /** @type {JobName} */ (document.querySelector(".side [data-job]")?.getAttribute("data-job"));
    const asked = como.state.asked?.[name];
    const differs = asked && Object.keys(asked).some((key) => !como.same(asked[key], como.state.forms[name]?.[key]));
    document.querySelector(".finding")?.toggleAttribute("data-form-changed", Boolean(differs));
  }

  como.listeners.push(() => {
    const id = como.state.job?.id ?? "";
    if (id && id !== followed) follow(id);
    followed = id;
    if (!prepareTimer && Date.now() - preparedAt > PREPARE_EVERY_MS) prepareTimer = window.setTimeout(prepare, PREPARE_AFTER_MS);
    showWorking();
    markChangedForm();
  });
})();
