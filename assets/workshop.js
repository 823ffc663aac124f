// Shared links and workshops: following a link, and remembering the room.
"use strict";

(() => {
  // The group's secret outlives the tab, because scanning the code again opens a new one.
  function groupSecret(room, handedOver) {
    const made = handedOver ?? como.newId();
    try {
      const key = `como.group.${room}`;
      localStorage.setItem(key, handedOver ?? localStorage.getItem(key) ?? made);
      return localStorage.getItem(key);
    } catch {
      return made;
    }
  }

  const leaveLink = (address) => {
    window.history.replaceState(null, "", `#${address}`);
    como.refresh();
  };

  // A phone discards a hidden tab. The draft is in the list of projects, and the workshop is kept here.
  async function returnOrJoin(token) {
    document.body.toggleAttribute("data-asking", true);
    const hasDraft = await como.projects.open((work) => work.forms.joined === token).catch(() => false);
    if (hasDraft) document.body.removeAttribute("data-asking");
    else como.joinRoom();
  }

  const keptAs = (workshop) => (workshop.isHost ? "como.hosted" : "como.joined");
  como.lastWorkshop = () => como.read("localStorage", "como.hosted") ?? como.read("localStorage", "como.joined");

  como.listeners.push((before) => {
    const { workshop } = como.state;
    if (workshop === before.workshop) return;
    if (workshop ?? before.workshop) como.write("localStorage", keptAs(workshop ?? before.workshop), workshop);
  });

  let followed = null;

  function followLink() {
    const address = window.location.hash.slice(1);
    if (address === followed) return;
    followed = address;
    const [kind, token, secret] = address.split("/");
    if (kind === "board" && como.state.workshop?.host) como.set({ workshop: como.state.workshop.host });
    if (!token) return;
    if (kind === "shared") {
      leaveLink(como.setup.firstPage);
      como.ask("open_shared", { token });
    } else if (kind === "host") {
      // Out of the address bar at once: this window goes on the projector.
      window.history.replaceState(null, "", "#board");
      como.set({ workshop: { token, isHost: true } });
    } else if (kind === "group" && secret) {
      followed = `group/${token}`;
      window.history.replaceState(null, "", `#${followed}`);
      como.set({ workshop: { token, group: groupSecret(token, secret) }, "forms.joined": null });
      como.joinRoom();
    } else if (kind === "group") {
      // A facilitator who looks at the groups' page gets the board back afterwards.
      const host = como.state.workshop?.isHost ? como.state.workshop : undefined;
      if (como.state.workshop?.token !== token) como.set({ workshop: { token, group: groupSecret(token), host } });
      if (como.state.forms.joined !== token) returnOrJoin(token);
    }
  }

  como.isJoining = ({ workshop, forms } = como.state) =>
    ["group", "editor"].includes(como.step()) && Boolean(workshop) && forms.joined !== workshop.token;

  const inRoom = () => ["board", "group", "editor"].includes(como.step());

  como.listeners.unshift(followLink);
  como.listeners.push(() => {
    const { workshop, forms } = como.state;
    document.body.toggleAttribute("data-room", inRoom());
    document.body.toggleAttribute("data-guest", inRoom() && !workshop?.isHost);
    document.body.toggleAttribute("data-host", Boolean(workshop?.isHost));
    document.body.toggleAttribute("data-joining", como.isJoining());
    como.showText("shareLink", forms.shared ?? "");
    como.showText("privateLink", workshop?.isHost ? `${como.address()}#host/${workshop.token}` : "");
  });

  // navigator.clipboard is withheld from plain http, which is what a room's Wi-Fi has.
  como.commands.copyLink = (button) => {
    window.getSelection().selectAllChildren(button.parentElement.querySelector("code"));
    if (document.execCommand("copy")) como.toast(como.text("copied"));
  };
})();
