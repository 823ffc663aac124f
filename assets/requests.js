// Actions: asking the server to do something, and carrying out its reply.
"use strict";

(() => {
  const queue = [];

  // One at a time, each on the project as the one before left it.
  como.ask = (name, args = {}, then = null, always = null) => {
    queue.push({ name, args, then, always, id: Math.random() });
    if (queue.length === 1) sendNext();
    showAsking();
  };

  const showAsking = () => document.body.toggleAttribute("data-asking", queue.length > 0);

  function sendNext() {
    showAsking();
    if (!queue.length) return;
    const { name, args, id } = queue[0];
    como.setProps("request", { data: { name, args, id, workspace: como.workspace() } });
  }

  como.hooks.replyArrived = (reply) => {
    if (!reply || reply.id !== queue[0]?.id) return;
    const { name, args, then } = queue[0];
    const retry = (answer) => {
      como.closeDialogs();
      como.ask(name, { ...args, ...answer }, then);
    };
    try {
      como.carryOut(reply, retry);
      if (!reply.problems) then?.(reply);
    } finally {
      queue.shift().always?.();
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
    if (reply.saved) como.noteDownload();
    if (reply.toast) como.toast(reply.toast, reply.link);
    if (reply.notices?.length && !reply.open) como.openDialog("notices");
    if (reply.go) window.location.hash = reply.go;
    if (reply.job) como.startJob(reply.job, { ...como.state.forms[reply.job] });
    if (reply.goInstead) window.location.replace(`#${reply.goInstead}`);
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

  como.actionFailed = () => {
    queue.shift()?.always?.();
    como.toast(como.text("failed"));
    sendNext();
  };
})();
