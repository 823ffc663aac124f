// @ts-check
// A browser tab without a browser: the real scripts, with storage, a clock and a server to steer.
import { readFileSync } from "node:fs";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";

export const fromPython = JSON.parse(readFileSync(new URL("from-python.json", import.meta.url), "utf8"));
export const projectFile = (path) => readFileSync(`${fromPython.root}/${path}`, "utf8");

const SCRIPTS = ["0-state", "dash-bridge", "dates", "posting", "drawing", "migrations", "numbers", "project-database", "project-keeping", "requests", "row-dates", "scenario-references"];

/** Web Storage that holds `room` characters in all.
 * @returns {any} */
export function storage(items = {}, room = Infinity) {
  const methods = {
    getItem: (key) => made[key] ?? null,
    removeItem: (key) => delete made[key],
    setItem(key, text) {
      if (Object.values({ ...made, [key]: text }).join("").length > room) throw new Error("full");
      made[key] = text;
    },
  };
  const made = Object.assign(Object.create(methods), items);
  return made;
}

/** What the tabs of one browser share. */
export const newBrowser = () => ({ indexedDB: new IDBFactory(), localStorage: storage() });

/** Until promises and the database have had their turns. */
export async function idle() {
  for (let turn = 0; turn < 60; turn++) await new Promise((resolve) => setImmediate(resolve));
}

function newClock() {
  const timers = new Map();
  let [now, last] = [Date.now(), 0];
  return {
    Date: class extends Date {
      static now = () => now;
    },
    setTimeout(call, wait) {
      timers.set(++last, { call, at: now + wait });
      return last;
    },
    clearTimeout: (timer) => timers.delete(timer),
    async pass(time) {
      await idle();
      now += time;
      for (const [timer, { call, at }] of [...timers]) if (at <= now && timers.delete(timer)) call();
      await idle();
    },
  };
}

/** @returns {Promise<any>} */
export async function openTab(browser = newBrowser(), sessionStorage = storage()) {
  const { pass, ...clock } = newClock();
  const events = new EventTarget();
  const addEventListener = events.addEventListener.bind(events);
  const marks = new Set();
  const body = {
    toggleAttribute: (name, isOn) => (isOn ? marks.add(name) : marks.delete(name)),
    removeAttribute: (name) => marks.delete(name),
    hasAttribute: (name) => marks.has(name),
  };
  /** @type {Record<string, any[]>} */
  const seen = { requests: [], actions: [], toasts: [], problems: [], figures: [] };
  /** @type {any} */
  const window = {
    ...browser,
    ...clock,
    sessionStorage,
    IDBKeyRange,
    addEventListener,
    document: { body, addEventListener, querySelector: () => null, querySelectorAll: () => [] },
    matchMedia: () => ({ matches: false, addEventListener() {} }),
    fetch: (_address, options) =>
      new Promise((resolve, fail) => {
        const answer = (content, status = 200) => resolve({ ok: status === 200, status, json: async () => content });
        seen.requests.push({ ...JSON.parse(options.body), answer, fail });
      }),
    dash_clientside: { set_props: (id, { data }) => id === "request" && seen.actions.push(data) },
    dash_component_api: { getLayout: (id) => ({ props: { id } }) },
  };
  window.window = window;
  const load = (name) => new Function("window", `with (window) { ${projectFile(`assets/${name}.js`)} }`)(window);
  SCRIPTS.forEach(load);
  const { como } = window;
  const nothing = () => null;
  Object.assign(como, {
    step: () => "scenarios",
    derived: {},
    address: nothing,
    lastWorkshop: nothing,
    isJoining: nothing,
    closeDialogs: nothing,
    toast: (text) => seen.toasts.push(text),
    refuse: (problems) => seen.problems.push(...problems),
    openProblems: (_title, problems) => seen.problems.push(...problems),
    plots: {
      ready: nothing,
      finished: async () => null,
      leaveGhosts: nothing,
      removeGhosts: nothing,
      followsDrags: () => true,
      show: (_chart, figure) => seen.figures.push(figure),
    },
  });
  como.hooks.start(structuredClone(fromPython.setup));
  await idle();
  return { ...seen, como, window, marks, load, pass, happen: (name) => events.dispatchEvent(new Event(name)) };
}
