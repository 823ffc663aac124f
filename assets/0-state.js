// @ts-check
// The browser holds the project. Every edit is a change at a path, made here at once, so edits
// cannot race each other. sessionStorage keeps the tab's own state and undo history across reloads.
"use strict";

// The scripts fill it in as they load.
window.como = /** @type {Como} */ (/** @type {unknown} */ ({ commands: {}, listeners: [], hooks: {} }));

(() => {
  const STORED = "como.workspace";
  const HISTORY = "como.history";
  const STORED_VERSION = 3;
  const MOST_STEPS = 100;
  const SAME_GESTURE_MS = 700;
  const STORE_AFTER_MS = 400;

  /** @typedef {Record<string, unknown>} Values By path. */
  /** @type {UndoHistory} */
  let history = { past: [], future: [] };
  let stateTimer = 0;
  let historyTimer = 0;

  como.same = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);
  /** @param {keyof Texts} name @param {Record<string, string | number>} values */
  como.text = (name, values = {}) => String(como.setup.texts[name]).replace(/\{(\w+)\}/g, (_all, key) => String(values[key]));

  como.element = (tag, properties = {}, ...children) => {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(properties)) {
      if (name === "role" || name.includes("-")) made.setAttribute(name, String(value));
      else Object.assign(made, { [name]: value });
    }
    made.append(...children);
    return made;
  };

  como.resolve = (path) => {
    const { view, row } = como.state;
    return path.replace("$scenario", String(view.scenario)).replace("$row", String(row)).replace("$stretch", String(view.stretch));
  };

  /** @param {string} path */
  const valueAt = (path) => como.resolve(path).split(".").reduce((/** @type {any} */ value, key) => value?.[key], como.state);
  como.get = valueAt;
  /** For a path that is worked out, which TypeScript cannot check as a key. */
  como.change = (path, value) => /** @type {Changes} */ ({ [path]: value });

  /** @param {any} target @param {string[]} path @param {unknown} value
   * @returns {any} */
  function withValue(target, [key, ...rest], value) {
    const copy = Array.isArray(target) ? [...target] : { ...target };
    copy[key] = rest.length ? withValue(target?.[key], rest, value) : value;
    return copy;
  }

  /** @param {Values} values */
  function put(values) {
    for (const [path, value] of Object.entries(values)) como.state = withValue(como.state, path.split("."), value);
  }

  /** @param {Partial<State>} before */
  function tell(before) {
    for (const listener of como.listeners) listener(before);
  }

  /** @param {Values} values */
  function apply(values) {
    const before = como.state;
    put(values);
    put({ ...como.movedReferences(before, como.state), ...values });
    const last = como.state.project.scenarios.length - 1;
    for (const name of /** @type {const} */ (["scenario", "reference"])) {
      if (como.state.view[name] > last) put({ [`view.${name}`]: 0 });
    }
    storeSoon(before);
    tell(before);
  }

  /** @param {Values} values */
  const resolved = (values) => Object.fromEntries(Object.entries(values).map(([path, value]) => [como.resolve(path), value]));
  /** @param {Values} values */
  const asTheyStand = (values) => Object.fromEntries(Object.keys(values).map((path) => [path, valueAt(path) ?? null]));

  /** For choices that are not part of the project, and so are not undone. */
  como.set = (values) => apply(resolved(values));

  /** One step of undo. `gesture` joins quick repeats, such as arrow keys on a slider, into one. */
  como.commit = (values, gesture) => {
    const after = resolved(values);
    const step = { before: asTheyStand(after), after, gesture, at: Date.now() };
    if (como.same(step.before, step.after)) return;
    const last = history.past[history.past.length - 1];
    if (gesture && last?.gesture === gesture && step.at - last.at < SAME_GESTURE_MS) {
      step.before = last.before;
      history.past.pop();
    }
    history = { past: [...history.past, step].slice(-MOST_STEPS), future: [] };
    apply(step.after);
  };

  /** The state as it would be after these changes. */
  como.stateWith = (values) =>
    Object.entries(resolved(values)).reduce((state, [path, value]) => withValue(state, path.split("."), value), como.state);

  /** @param {UndoStep[]} from @param {UndoStep[]} to @param {"before" | "after"} side */
  function travel(from, to, side) {
    const step = from.pop();
    if (!step) return;
    // A project that is left must come back with the analyses that it has by now.
    const left = "opened" in step.after && { [side === "before" ? "after" : "before"]: asTheyStand(step.after) };
    to.push({ ...step, ...left, gesture: null });
    // Show the scenario that changes, or the undo would seem to do nothing.
    const edited = Object.keys(step[side])[0].match(/^project\.scenarios\.(\d+)/);
    apply({ ...(edited && { "view.scenario": Number(edited[1]) }), ...step[side] });
  }

  como.commands.undo = () => travel(history.past, history.future, "before");
  como.commands.redo = () => travel(history.future, history.past, "after");
  como.commands.set = (_button, values) => como.commit(values);
  como.canTravel = () => ({ undo: history.past.length > 0, redo: history.future.length > 0 });

  como.newId = () => Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

  /** A project with all that belongs to it. `opened` is its key in the list of projects, and
   * `original` is what a control's mark and way back refer to. */
  como.newWork = (project, fileNotices = []) => ({
    project,
    original: { parameters: project.parameters },
    fileNotices,
    opened: como.newId(),
    view: como.setup.view,
    forms: {},
    findings: {},
    asked: {},
    job: null,
    downloaded: null,
  });

  const NOTHING_SELECTED = { row: null, upload: null, fallback: null };

  como.show = (work) => como.commit({ ...work, ...NOTHING_SELECTED });
  como.open = (project, notices) => como.show(como.newWork(project, notices));

  como.read = (storage, key) => {
    try {
      return como.upToDate(JSON.parse(window[storage].getItem(key) ?? "null"));
    } catch {
      return null;
    }
  };

  como.upToDate = (stored) => {
    if (stored?.version === 1) return como.fromVersion2(como.fromVersion1(stored.value));
    if (stored?.version === 2) return como.fromVersion2(stored.value);
    return stored?.version === STORED_VERSION ? stored.value : null;
  };
  como.versioned = (value) => ({ version: STORED_VERSION, value });

  /** null removes it. */
  como.write = (storage, key, value) => {
    try {
      if (value === null) window[storage].removeItem(key);
      else window[storage].setItem(key, JSON.stringify(como.versioned(value)));
      return true;
    } catch {
      return false;
    }
  };

  /** Writing is slow, so it waits until the charts are drawn.
   * @param {State} before */
  function storeSoon(before) {
    stateTimer ||= window.setTimeout(storeState, STORE_AFTER_MS);
    if (before.project !== como.state.project) {
      clearTimeout(historyTimer);
      historyTimer = window.setTimeout(storeHistory, 1000);
    }
  }

  function storeState() {
    stateTimer = 0;
    const keep = () => como.write("sessionStorage", STORED, como.state);
    // The project matters more than its history. If it is too large, a reload finds it in the list.
    if (keep() || (como.write("sessionStorage", HISTORY, null) && keep())) return;
    como.write("sessionStorage", STORED, { opened: como.state.opened });
  }

  function storeHistory() {
    historyTimer = 0;
    for (let steps = MOST_STEPS; steps >= 1; steps = Math.floor(steps / 2)) {
      const recent = { past: history.past.slice(-steps), future: history.future.slice(-steps) };
      if (como.write("sessionStorage", HISTORY, recent)) return;
    }
    como.write("sessionStorage", HISTORY, null);
  }

  function storeNow() {
    if (stateTimer) storeState();
    if (historyTimer) storeHistory();
  }

  // A phone may drop a hidden tab without another word.
  document.addEventListener("visibilitychange", storeNow);
  window.addEventListener("pagehide", storeNow);

  /** @param {Setup} setup */
  async function start(setup) {
    como.setup = setup;
    const own = como.read("sessionStorage", STORED);
    const work = await como.workToStartWith(own);
    if (own?.project) history = como.read("sessionStorage", HISTORY) ?? history;
    const state = { ...como.newWork(work.project), ...NOTHING_SELECTED, workshop: como.lastWorkshop(), ...work };
    como.state = { ...state, view: { ...setup.view, ...state.view } };
    tell({});
  }

  como.hooks.start = (setup) => void start(setup);
})();
