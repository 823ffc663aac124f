// Everything that goes to the server: the workspace to draw, actions, files and jobs.
"use strict";

(() => {
  const RETRY_MS = 2000;
  const SLOW_MS = 600;
  let slowTimer;
  const narrow = window.matchMedia("(max-width: 700px)");
  let revision = 0;
  let publishedFor;
  const queue = [];

  como.status = { errors: [], notices: [], revision: 0 };

  // The last valid project travels too while there are errors, so its curves can stay on screen.
  como.workspace = () => {
    const { project, view, opened, findings, workshop, fallback } = como.state;
    const needsFallback = como.status.errors.length > 0 || como.status.revision === 0;
    const standIn = needsFallback && fallback !== project ? fallback : null;
    const place = { page: como.step(), address: como.address(), narrow: narrow.matches };
    return { project, view, opened, findings, workshop, revision, fallback: standIn, ...place };
  };

  function publish() {
    revision += 1;
    publishedFor = como.step();
    document.body.toggleAttribute("data-drawing", true);
    slowTimer ??= setTimeout(() => document.body.toggleAttribute("data-slow", true), SLOW_MS);
    como.setProps("workspace", { data: como.workspace() });
  }

  como.listeners.push((before) => {
    const edited = ["project", "view", "findings"].some((part) => before[part] !== como.state[part]);
    const rooms = [publishedFor, como.step()].filter((step) => ["board", "group"].includes(step));
    const moved = rooms.length > 0 && publishedFor !== como.step();
    if (edited || moved || !como.same(before.workshop, como.state.workshop)) publish();
  });
  narrow.addEventListener("change", publish);

  como.hooks.statusArrived = (status) => {
    if (!status || status.revision !== revision) return;
    const lacksFallback = status.errors.length > 0 && como.status.errors.length === 0;
    como.status = status;
    document.body.removeAttribute("data-offline");
    document.body.removeAttribute("data-drawing");
    document.body.removeAttribute("data-slow");
    clearTimeout(slowTimer);
    slowTimer = null;
    for (const [name, { title, height }] of Object.entries(status.charts)) {
      const card = document.querySelector(`[data-chart=${name}]`);
      if (!card) continue;
      card.hidden = !title;
      const heading = card.querySelector("[data-title]");
      if (heading.textContent !== title) heading.textContent = title;
      card.style.setProperty("--least-height", `${height}px`);
    }
    como.set(status.errors.length ? {} : { fallback: como.state.project });
    if (lacksFallback) publish();
  };

  // One at a time, each on the project as the one before left it.
  como.ask = (name, args = {}, then = null) => {
    queue.push({ name, args, then, id: Math.random() });
    if (queue.length === 1) sendNext();
    showAsking();
  };

  // For polling: it waits for nothing, carries no project, and its failure is not worth a word.
  como.askQuietly = (name) => {
    if (queue.length) return;
    queue.push({ name, args: {}, quiet: true, id: Math.random() });
    sendNext();
  };

  const showAsking = () => document.body.toggleAttribute("data-asking", queue.some(({ quiet }) => !quiet));

  function sendNext() {
    showAsking();
    if (!queue.length) return;
    const { name, args, id, quiet } = queue[0];
    const workspace = quiet ? { workshop: como.state.workshop } : como.workspace();
    como.setProps("request", { data: { name, args, id, workspace } });
  }

  como.hooks.replyArrived = (reply) => {
    if (!reply || reply.id !== queue[0]?.id) return;
    const { name, args, then, quiet } = queue[0];
    const retry = (answer) => {
      como.closeDialogs();
      como.ask(name, { ...args, ...answer }, then);
    };
    try {
      if (!(quiet && reply.problems)) como.carryOut(reply, retry);
      if (!reply.problems) then?.(reply);
    } finally {
      queue.shift();
      sendNext();
    }
  };

  como.carryOut = (reply, retry) => {
    if (reply.problems) return como.refuse(reply.problems, retry);
    if (reply.open) como.open(reply.open, reply.notices);
    if (reply.changes) {
      const notices = reply.notices && { fileNotices: [...como.state.fileNotices, ...reply.notices] };
      como.closeDialogs();
      como.commit({ ...reply.changes, ...notices });
    }
    if (reply.set) como.set(reply.set);
    if (reply.download) save(reply.download);
    if (reply.toast) como.toast(reply.toast, reply.link);
    if (reply.notices?.length) como.openDialog("notices");
    if (reply.go) window.location.hash = reply.go;
  };

  function save({ name, content }) {
    const bytes = Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes]));
    como.element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  como.upload = (action, file) => {
    const refuse = (cause, remedy) =>
      como.refuse([{ severity: "error", place: file.name, cause: como.text(cause), remedy: como.text(remedy) }]);
    if (file.size > como.setup.largestFile) return refuse("tooLarge", "tooLargeRemedy");
    const reader = new FileReader();
    reader.onload = () => como.ask(action, { name: file.name, content: reader.result.split("base64,")[1] ?? "" });
    reader.onerror = () => refuse("unreadable", "unreadableRemedy");
    reader.readAsDataURL(file);
  };

  // Dash only logs a failed request. Left so, the curves would be out of date without a word.
  const plainFetch = window.fetch.bind(window);
  let retrying;

  function failed(body, status) {
    if (body.includes('"output":"reply.data"')) {
      const { quiet } = queue.shift() ?? {};
      if (quiet) offline();
      else como.toast(como.text("failed"));
      sendNext();
    } else if (status === 401) {
      window.location.reload();
    } else if (body.includes("job-reply")) {
      como.jobLost();
    } else {
      offline();
    }
  }

  function offline() {
    document.body.toggleAttribute("data-offline", true);
    retrying ??= setTimeout(() => {
      retrying = null;
      publish();
      if (document.body.hasAttribute("data-paging")) como.showPage();
    }, RETRY_MS);
  }

  // Dash would apply a slow answer after a newer one. An overtaken drawing ends as "no update".
  let overtake;

  async function whole(address, options) {
    const response = await plainFetch(address, options);
    await response.clone().arrayBuffer();
    return response;
  }

  function newestOnly(answer) {
    overtake?.(new Response(null, { status: 204 }));
    return Promise.race([answer, new Promise((resolve) => (overtake = resolve))]);
  }

  window.fetch = async (address, options) => {
    const isCallback = String(address).includes("_dash-update-component");
    const isDrawing = isCallback && String(options.body).slice(0, 300).includes("status.data..");
    try {
      const response = await (isDrawing ? newestOnly(whole(address, options)) : plainFetch(address, options));
      if (isCallback && !response.ok) failed(String(options.body).slice(0, 300), response.status);
      return response;
    } catch (failure) {
      if (isCallback) failed(String(options.body).slice(0, 300));
      throw failure;
    }
  };
})();
