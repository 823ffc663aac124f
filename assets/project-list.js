// @ts-check
// The dialog that lists this browser's projects.
"use strict";

(() => {
  /** @param {number} at */
  const when = (at) => new Date(at).toLocaleString(como.setup.locale, { day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit" });

  /** @param {Work} work */
  function downloadText({ downloaded, project }) {
    if (!downloaded) return como.text("neverDownloaded");
    return como.text(downloaded.digest === como.digest(project) ? "downloaded" : "changedSinceDownload", { time: when(downloaded.at) });
  }

  como.noteDownload = () => como.set({ downloaded: { at: Date.now(), digest: como.digest(como.state.project) } });

  /** @param {string} textContent @param {() => unknown} onclick */
  const button = (textContent, onclick, className = "button") => como.element("button", { type: "button", className, textContent, onclick });

  /** @param {() => unknown} change */
  const thenShow = (change) => async () => {
    try {
      await change();
    } catch {
      como.toast(como.text("cannotStore"));
    }
    showList();
  };

  /** @param {Listed} record */
  const nameOf = ({ work }) => work.project.name || como.text("untitled");

  /** @param {Listed} record @param {Element} tools */
  function askName(record, tools) {
    const box = como.element("input", { type: "text", value: record.work.project.name, dir: "auto" });
    box.setAttribute("aria-label", como.text("name"));
    const save = thenShow(() => como.projects.rename(record, box.value.trim()));
    box.onkeydown = ({ key }) => void (key === "Enter" && save());
    tools.replaceChildren(box, button(como.text("done"), save, "button button-primary"));
    box.focus();
    box.select();
  }

  /** @param {Listed} record @param {Element} tools */
  function askToDelete(record, tools) {
    const keep = button(como.text("cancel"), showList);
    tools.replaceChildren(como.text("deleteForGood"), button(como.text("delete"), thenShow(() => como.projects.remove(record))), keep);
    keep.focus();
  }

  /** @param {Listed} record @param {EarlierVersion[]} versions */
  function earlierVersions(record, versions) {
    const buttons = versions.map(({ at, project }) =>
      button(when(at), () => {
        como.closeDialogs();
        como.open({ ...project, name: `${nameOf(record)} (${when(at)})` });
      }),
    );
    const about = como.element("p", { className: "hint", textContent: como.text("versionOpensAsNew") });
    const summary = como.element("summary", { textContent: como.text("earlierVersions", { count: versions.length }) });
    return como.element("details", {}, summary, about, como.element("div", { className: "toolbar" }, ...buttons));
  }

  /** @param {Listed} record */
  async function item(record) {
    const open = async () => {
      await como.projects.open((work) => work.opened === record.id);
      como.closeDialogs();
    };
    const tools = como.element("div", { className: "toolbar" });
    tools.append(
      button(como.text("rename"), () => askName(record, tools)),
      button(como.text("copy"), thenShow(() => como.projects.copy(record))),
      button(como.text("delete"), () => askToDelete(record, tools)),
    );
    const name = Object.assign(button(nameOf(record), open, "button button-link"), { dir: "auto" });
    const isOpen = record.id === como.state.opened;
    const about = [isOpen && como.text("openNow"), como.text("changed", { time: when(record.changedAt) }), downloadText(record.work)];
    const hint = como.element("p", { className: "hint", textContent: about.filter(Boolean).join(" ") });
    const versions = await como.database.versions(record.id);
    const made = como.element("li", {}, como.element("div", {}, name, hint), tools, versions.length ? earlierVersions(record, versions) : "");
    if (isOpen) made.setAttribute("aria-current", "true");
    return made;
  }

  async function showList() {
    const holder = document.querySelector("[data-projects]");
    try {
      const items = await Promise.all((await como.projects.list()).map(item));
      holder?.replaceChildren(items.length ? como.element("ul", {}, ...items) : como.text("noProjects"));
    } catch {
      holder?.replaceChildren(como.text("cannotStore"));
    }
    // A button that had the focus is gone, and the keyboard must stay in the dialog.
    if (document.activeElement === document.body) holder?.querySelector("button")?.focus();
  }

  /** A dialog's content exists only while it is open.
   * @type {Element | null} */
  let shownIn = null;

  como.listeners.push(() => {
    if (document.querySelector("[data-shows=downloaded]")) como.showText("downloaded", downloadText(como.state));
    const holder = document.querySelector("[data-projects]");
    if (holder && holder !== shownIn) {
      showList();
      navigator.storage?.persist?.(); // Asks the browser not to clear the list when its disk runs low.
    }
    shownIn = holder;
  });
})();
