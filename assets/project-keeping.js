// @ts-check
// Saves the open project as it changes, and never over what another tab has saved.
"use strict";

(() => {
  const SAVE_AFTER_MS = 350;
  const RETRY_MS = 5000;
  const BASES = "como.bases";
  const UNSAVED = "como.unsaved.";
  const LEFT_BY_VERSION_1 = "como.lastProject";
  const FIRST_VISIT = "first-";

  /** For each project, the digest that this tab last saw in the list.
   * @type {Record<string, string>} */
  let bases = {};
  /** What has changed and is not yet saved, by project.
   * @type {Map<string, Work>} */
  const waiting = new Map();
  /** @type {Promise<unknown>} */
  let turn = Promise.resolve();
  let timer = 0;

  /** Two FNV-1a hashes. Web Crypto is withheld from plain http, which is what a room's Wi-Fi has. */
  como.digest = (project) => {
    const text = JSON.stringify(project);
    let [one, other] = [0x811c9dc5, 0x9747b28c];
    for (let at = 0; at < text.length; at++) {
      one = Math.imul(one ^ text.charCodeAt(at), 0x01000193);
      other = Math.imul(other ^ text.charCodeAt(text.length - 1 - at), 0x01000193);
    }
    return [text.length, one, other].join(":");
  };

  /** @param {State} state @returns {Work} */
  const workOf = ({ project, original, fileNotices, opened, view, forms, findings, asked, job, downloaded }) =>
    ({ project, original, fileNotices, opened, view, forms, findings, asked, job, downloaded });

  /** Each step sees what the one before it stored.
   * @template T
   * @param {() => Promise<T>} step */
  function inTurn(step) {
    const done = turn.then(step);
    turn = done.catch(() => null);
    return done;
  }

  /** @param {string} id @param {string} digest */
  function noteBase(id, digest) {
    bases[id] = digest;
    como.write("sessionStorage", BASES, bases);
  }

  /** @param {Work} work @param {string} name */
  const copyOf = (work, name) => ({ ...work, project: { ...work.project, name }, opened: como.newId(), job: null, downloaded: null });
  /** @param {{ name: string }} project */
  const copyName = ({ name }) => como.text("copyOf", { name: name || como.text("untitled") });
  /** @param {Work} work */
  const add = (work) => como.database.save(work, como.digest(work.project));

  /** The exercise that a first visit opens joins the list only once it is used.
   * @param {Work} work */
  const isUnused = (work) =>
    work.opened.startsWith(FIRST_VISIT) && !bases[work.opened] && como.same(work.project, como.setup.example) && !Object.keys(work.findings).length && !work.job;

  /** @param {Work} work */
  async function save(work) {
    if (isUnused(work)) return;
    const [id, digest] = [work.opened, como.digest(work.project)];
    const theirs = await como.database.save(work, digest, bases[id]);
    if (!theirs) return noteBase(id, digest);
    const isOpen = como.state.opened === id;
    const newest = isOpen ? workOf(como.state) : (waiting.get(id) ?? work);
    if (theirs.work && como.digest(newest.project) === bases[id]) {
      if (isOpen) showRecord({ ...theirs, work: theirs.work }, como.text("changedElsewhere"));
      return;
    }
    const copy = { ...copyOf(newest, copyName(newest.project)), job: newest.job };
    waiting.set(copy.opened, copy);
    if (isOpen) como.set({ opened: copy.opened, "project.name": copy.project.name });
    waiting.delete(id);
    const cause = como.text("keptAsCopy", { name: copy.project.name });
    como.openProblems(como.text("twoTabs"), [{ severity: "error", place: newest.project.name, cause, remedy: como.text("bothInList") }]);
  }

  async function saveWaiting() {
    for (const [id, work] of waiting) {
      await save(work);
      if (waiting.get(id) === work) waiting.delete(id);
      if (!waiting.has(id)) como.write("localStorage", `${UNSAVED}${id}`, null);
    }
  }

  async function saveNow() {
    clearTimeout(timer);
    timer = 0;
    const failed = await inTurn(saveWaiting).then(() => false, () => true);
    document.body.toggleAttribute("data-unsaved", failed);
    if (waiting.size) timer ||= window.setTimeout(saveNow, failed ? RETRY_MS : SAVE_AFTER_MS);
  }

  como.listeners.push((/** @type {Record<string, unknown>} */ before) => {
    const work = workOf(como.state);
    if (Object.entries(work).every(([part, value]) => before[part] === value)) return;
    waiting.set(work.opened, work);
    timer ||= window.setTimeout(saveNow, SAVE_AFTER_MS);
  });

  // A tab that is closing may not live to see IndexedDB answer. localStorage is written at once.
  function beforeLeaving() {
    for (const [id, work] of waiting) {
      if (!isUnused(work)) como.write("localStorage", `${UNSAVED}${id}`, { work, base: bases[id] });
    }
    saveNow();
  }

  // Saving also finds out whether another tab has changed the project.
  function onReturn() {
    if (!como.state) return;
    waiting.set(como.state.opened, workOf(como.state));
    saveNow();
  }

  window.addEventListener("pagehide", beforeLeaving);
  window.addEventListener("focus", onReturn);
  document.addEventListener("visibilitychange", () => (document.hidden ? beforeLeaving() : onReturn()));

  /** @param {string} key @returns {key is UnsavedKey} */
  const isUnsaved = (key) => key.startsWith(UNSAVED);

  /** @param {TabState | null} own This tab's stored state. */
  async function takeInLeftovers(own) {
    const old = como.read("localStorage", LEFT_BY_VERSION_1);
    if (old && !como.same(old, own?.project)) await add(como.newWork(old));
    if (old && own?.project) await add({ ...como.newWork(own.project), ...own });
    como.write("localStorage", LEFT_BY_VERSION_1, null);
    for (const key of Object.keys(localStorage).filter(isUnsaved)) {
      const { work, base } = como.read("localStorage", key) ?? {};
      // This tab saves its own, and tells if another has changed it meanwhile.
      if (!work || (own?.project && own.opened === work.opened)) continue;
      const digest = como.digest(work.project);
      if ((await como.database.save(work, digest, base)) && digest !== base) await add(copyOf(work, copyName(work.project)));
      como.write("localStorage", key, null);
    }
  }

  /** The tab's own after a reload; on a return, the project that was used last. */
  como.workToStartWith = async (own) => {
    bases = como.read("sessionStorage", BASES) ?? {};
    await takeInLeftovers(own).catch(() => null);
    if (own?.project) return own;
    const records = await como.database.list().catch(() => null);
    document.body.toggleAttribute("data-unsaved", !records);
    const last = records?.find(({ id }) => id === own?.opened) ?? records?.[0];
    if (!last) return firstWork();
    noteBase(last.id, last.digest);
    return last.work;
  };

  const firstWork = () => ({ ...como.newWork(como.setup.example), opened: FIRST_VISIT + como.newId() });

  como.isFirstVisit = () => isUnused(workOf(como.state));

  /** @param {Listed} record @param {string} [message] */
  function showRecord(record, message) {
    noteBase(record.id, record.digest);
    como.show(record.work);
    if (message) como.toast(message);
  }

  async function list() {
    await saveNow();
    return inTurn(como.database.list);
  }

  como.projects = {
    list,

    /** The first whose work passes the test. Returns whether there was one. */
    async open(isWanted) {
      const record = (await list()).find(({ work }) => isWanted(work));
      if (record && record.id !== como.state.opened) showRecord(record);
      return Boolean(record);
    },

    async rename({ id, work, digest }, name) {
      if (id === como.state.opened) return como.commit({ "project.name": name });
      const project = { ...work.project, name };
      await inTurn(() => como.database.save({ ...work, project }, como.digest(project), digest));
    },

    copy: ({ work }) => como.show(copyOf(work, copyName(work.project))),

    async remove({ id }) {
      const other = (await list()).find((each) => each.id !== id);
      if (id === como.state.opened) other ? showRecord(other) : como.show(firstWork());
      waiting.delete(id);
      await inTurn(() => como.database.remove(id));
      delete bases[id]; // So that Undo, which opens it again, also stores it again.
    },
  };
})();
