// @ts-check
// Asks the server for the charts and panels on the page. One request is in flight at a time, and
// the next one carries the newest state.
"use strict";

(() => {
  const RETRY_MS = 2000;
  const SLOW_MS = 600;
  const GIVE_UP_MS = 120000;
  const GIVE_UP_ON_A_PHONE_MS = 20000;
  const narrow = window.matchMedia("(max-width: 700px)");
  /** @type {{ charts: ChartId[], panels: PanelId[] }} */
  let places = { charts: [], panels: [] };
  /** What the drag that is going on would change. It is not part of the state until it ends.
   * @type {DraggedChanges | null} */
  let dragged = null;
  let isWanted = false;
  let isInFlight = false;
  let drawnFor = "";
  let slowTimer = 0;
  let retryTimer = 0;
  /** What each panel holds, as JSON.
   * @type {WeakMap<Element, string>} */
  const held = new WeakMap();

  como.status = { errors: [], notices: [] };
  /** Each is told the status of every drawing, also during a drag. */
  como.whenDrawn = [];

  // The last valid project travels too while there are errors, so its curves can stay on screen.
  como.workspace = ({ project, view, opened, findings, workshop, upload, fallback } = como.state) => {
    const needsFallback = como.status.errors.length > 0 || !como.status.charts;
    const standIn = needsFallback && fallback !== project ? fallback : null;
    const place = { page: como.step(), address: como.address(), narrow: narrow.matches };
    return { project, view, opened, findings, workshop, upload, fallback: standIn, ...place };
  };

  /** @param {PanelId} id */
  const elementOf = ({ panel }) => document.querySelector(`[data-panel=${panel}]`);

  /** @returns {DrawQuestion} */
  function question() {
    const [charts, panels] = [places.charts.filter(como.propsOf), places.panels.filter(como.propsOf)];
    if (!dragged) return { workspace: como.workspace(), charts, panels };
    return {
      workspace: { ...como.workspace(como.stateWith(dragged)), fallback: null, dragging: true, policyEdit: dragged.policyEdit },
      charts: charts.filter(({ chart }) => como.plots.followsDrags(chart)),
      panels: panels.filter((id) => elementOf(id)?.hasAttribute("data-follows-drags")),
    };
  }

  function draw() {
    isWanted = true;
    drawnFor = como.step();
    // A phone is drawn once it has joined and has its page. Each of those calls this again.
    const isTooEarly = como.isJoining() || (drawnFor === "group" && !como.pageIsCurrent());
    if (!isTooEarly) document.body.toggleAttribute("data-drawing", true);
    if (!isTooEarly && !isInFlight) send();
    if (!dragged) como.setProps("workspace", { data: como.workspace() });
  }

  async function send() {
    [isWanted, isInFlight] = [false, true];
    const [asked, { project }] = [question(), como.state];
    slowTimer ||= window.setTimeout(() => document.body.toggleAttribute("data-slow", true), SLOW_MS);
    const answer = await Promise.all([post(asked), como.plots.ready()]).then(([first]) => first, () => null);
    isInFlight = false;
    const { workspace } = asked;
    const isPassed = isWanted;
    if (isPassed) send(); // The server works on the next while this one is drawn.
    if (!answer || "failure" in answer) {
      if (!isPassed) como.notAnswered(answer?.failure);
    } else if (workspace.opened !== como.state.opened || workspace.page !== como.step()) {
      if (!isPassed) draw();
    } else if (workspace.dragging) {
      if (dragged && !answer.status.errors.length) show(asked, answer);
    } else if (!isPassed || !answer.status.errors.length) {
      show(asked, answer);
      if (!isPassed) settle(answer.status, project);
    }
  }

  /** @param {DrawQuestion} body */
  const post = (body) => como.post(como.setup.drawAt, body, ["group", "editor"].includes(body.workspace.page) ? GIVE_UP_ON_A_PHONE_MS : GIVE_UP_MS);

  /** @param {DrawQuestion} asked @param {Drawing} answer */
  function show({ workspace, charts, panels }, { figures, contents, status }) {
    contents.forEach((children, at) => {
      const [panel, text] = [elementOf(panels[at]), JSON.stringify(children)];
      if (!como.propsOf(panels[at]) || (panel && held.get(panel) === text)) return;
      if (panel) held.set(panel, text); // A closed dialog has no elements.
      como.setProps(panels[at], { children });
    });
    try {
      for (const listener of como.whenDrawn) listener(status);
      figures.forEach((figure, at) => {
        como.plots.show(charts[at].chart, figure, { ...status.charts[charts[at].chart], isPassing: workspace.dragging });
      });
    } finally {
      clearTimeout(slowTimer);
      slowTimer = 0;
      document.body.removeAttribute("data-slow");
    }
  }

  /** @param {Status} status @param {Project} project */
  function settle(status, project) {
    const lacksFallback = status.errors.length > 0 && como.status.errors.length === 0;
    como.status = status;
    for (const name of ["offline", "fault"]) document.body.removeAttribute(`data-${name}`);
    como.set(status.errors.length ? {} : { fallback: project });
    if (lacksFallback) draw();
    como.plots.finished().then(() => isInFlight || document.body.removeAttribute("data-drawing"));
  }

  /** The curves follow each `move`, and `end` makes the last one a single step of undo. */
  como.startDrag = () => ({
    move(changes) {
      if (como.same(changes, dragged)) return;
      if (!dragged) como.plots.leaveGhosts();
      dragged = changes;
      draw();
    },
    end() {
      const changes = dragged;
      if (!changes) return;
      const before = como.state;
      dragged = null;
      como.plots.removeGhosts();
      (Object.keys(changes).some((path) => path.startsWith("project.")) ? como.commit : como.set)(changes);
      if (como.state === before) draw();
    },
    /** For changes that the server has made by now. */
    drop() {
      dragged = null;
      como.plots.removeGhosts();
      draw();
    },
  });

  como.commands.drawAgain = () => {
    retryTimer = 0;
    draw();
    if (document.body.hasAttribute("data-paging")) como.showPage();
  };

  como.offline = () => {
    document.body.toggleAttribute("data-offline", true);
    if (!retryTimer) retryTimer = window.setTimeout(como.commands.drawAgain, RETRY_MS);
  };

  /** A proxy answers 502 to 504 while the server is away. Any other failure would only happen again. */
  como.notAnswered = (status) => {
    if (!status || status > 501) return como.offline();
    for (const name of ["offline", "drawing"]) document.body.removeAttribute(`data-${name}`);
    document.body.toggleAttribute("data-fault", true);
  };

  como.hooks.placesChanged = (charts, panels) => {
    places = { charts, panels };
    for (const panel of document.querySelectorAll("[data-panel]")) held.delete(panel);
    if (como.state) draw();
    return como.noUpdate();
  };

  // First in line, so that the server works while the other listeners do.
  como.listeners.unshift((before) => {
    const edited = /** @type {const} */ (["project", "view", "findings", "upload"]).some((part) => before[part] !== como.state[part]);
    const inRoom = [drawnFor, como.step()].some((step) => ["board", "group", "editor", "reports"].includes(step));
    const moved = inRoom && drawnFor !== como.step();
    const joined = before.forms?.joined !== como.state.forms.joined;
    if (edited || moved || joined || !como.same(before.workshop, como.state.workshop)) draw();
  });
  narrow.addEventListener("change", draw);
})();
