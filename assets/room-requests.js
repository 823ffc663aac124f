// @ts-check
// Joining, polls and submissions over a room's Wi-Fi, which drops, holds and repeats requests. None
// waits for any other request, each has a time limit, and the server counts a submission once.
"use strict";

(() => {
  const POLL_MS = 2000;
  const RETRY_MS = 1000;
  const GIVE_UP_MS = 8000;
  /** The newest submission, until it is answered.
   * @type {Submission | null} */
  let waiting = null;
  let lastSent = 0;
  let arrived = 0;
  let isPolling = false;

  /** null if no answer came.
   * @param {RoomMessage} message @returns {Promise<Reply | null>} */
  async function post(message) {
    const reply = await como.post(como.setup.roomAt, message, GIVE_UP_MS).catch(() => null);
    if (!reply || !("failure" in reply)) return reply;
    return reply.failure === 500 ? { fault: true } : null; // A fault would only happen again.
  }

  /** An answer may come after the visitor has gone to another workshop.
   * @param {RoomMessage} message @param {Reply} reply */
  function take(message, reply) {
    if (reply.set && message.workspace.workshop?.token === como.state.workshop?.token) como.set(reply.set);
  }

  como.joinRoom = async () => {
    const { workshop } = como.state;
    const isWanted = () => como.isJoining() && como.state.workshop?.group === workshop?.group;
    document.body.toggleAttribute("data-asking", true);
    while (isWanted()) {
      const reply = await post({ name: "join_workshop", workspace: { workshop } });
      if (reply && isWanted()) {
        if (reply.fault) como.notAnswered(500);
        else como.carryOut(reply);
        break;
      }
      if (!reply) como.offline();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    document.body.removeAttribute("data-asking");
  };

  async function poll() {
    if (isPolling || document.hidden || !como.state?.workshop || !document.body.hasAttribute("data-room")) return;
    /** @type {RoomMessage} */
    const message = { name: "poll_workshop", workspace: { workshop: como.state.workshop } };
    isPolling = true;
    const reply = await post(message);
    isPolling = false;
    if (reply) take(message, reply);
    else como.offline();
  }

  /** The server's own word replaces this once the page has been drawn again. */
  function showDelivery() {
    const isUndrawn = arrived > (como.status.room?.sent ?? arrived);
    document.body.toggleAttribute("data-sending", Boolean(waiting));
    como.showText("delivery", waiting ? como.text("sending") : isUndrawn ? como.text("submitted") : "");
    document.body.toggleAttribute("data-delivery", Boolean(waiting) || isUndrawn);
  }

  /** @param {Submission} message */
  async function deliver(message) {
    if (waiting !== message) return;
    const reply = await post(message);
    if (waiting !== message) return;
    if (!reply) return void setTimeout(() => deliver(message), RETRY_MS);
    waiting = null;
    arrived = reply.problems || reply.fault ? 0 : message.args.sent;
    take(message, reply);
    if (reply.problems) como.refuse(reply.problems);
    if (reply.fault) como.toast(como.text("failed"));
    showDelivery();
  }

  como.submitToRoom = (args) => {
    // It only ever rises, whatever the phone's clock does.
    lastSent = Math.max(Date.now(), lastSent + 1, (como.status.room?.sent ?? 0) + 1);
    waiting = { name: "submit_entry", args: { ...args, sent: lastSent }, workspace: como.workspace() };
    showDelivery();
    deliver(waiting);
  };

  como.listeners.push(() => {
    if (arrived <= (como.status.room?.sent ?? arrived)) arrived = 0;
    showDelivery();
  });
  setInterval(poll, POLL_MS);
})();
