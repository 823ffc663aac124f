// The object through which the scripts call each other. A definition takes its types from here.
// Members are properties and not methods, since TypeScript checks a method's parameters loosely.

declare var como: Como;

type ElementProperties<Made> = { [Name in keyof Made]?: Made[Name] } & { [attribute: `${"aria" | "data"}-${string}`]: string };
type WebStorage = "localStorage" | "sessionStorage";

type Drag = { move: (changes: DraggedChanges) => void; end: () => void; drop: () => void };
/** In pixels, from the corner of the axes. */
type Point = { x: number; y: number; plot: Plot };
type Move = { days: number; point: Point; isSideways: boolean };
type Handle = { cursor: string; select: () => void; changes: (move: Move) => Changes; done?: () => void };

/** callbacks/browser.py calls them. */
interface Hooks {
  start: (setup: Setup) => void;
  placesChanged: (charts: ChartId[], panels: PanelId[]) => unknown;
}

interface Como {
  // 0-state.js. `setup` and `state` are missing until the listeners are first told, with {}.
  setup: Setup;
  state: State;
  commands: Commands;
  hooks: Hooks;
  listeners: ((before: Partial<State>) => void)[];
  same: (a: unknown, b: unknown) => boolean;
  text: {
    (name: PlainText): string;
    <Name extends keyof Texts>(name: Name, values: Record<Placeholders<Texts[Name]>, string | number>): string;
  };
  element: <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties?: ElementProperties<HTMLElementTagNameMap[Tag]>, ...children: (Node | string)[]) => HTMLElementTagNameMap[Tag];
  resolve: (path: string) => string;
  get: <At extends Path>(path: At) => ValueAt<At>;
  change: <At extends Path>(path: At, value: ByPath[At]) => Changes;
  set: (values: Changes) => void;
  commit: (values: Changes, gesture?: string | null) => void;
  stateWith: (values: Changes) => State;
  canTravel: () => { undo: boolean; redo: boolean };
  newId: () => string;
  newWork: (project: Project, fileNotices?: Problem[]) => Work;
  show: (work: Work) => void;
  open: (project: Project, notices?: Problem[]) => void;
  read: <Key extends keyof InWebStorage>(storage: WebStorage, key: Key) => InWebStorage[Key] | null;
  write: <Key extends keyof InWebStorage>(storage: WebStorage, key: Key, value: InWebStorage[Key] | null) => boolean;
  upToDate: <Value>(stored: Versioned<Value> | null) => Value | null;
  versioned: <Value>(value: Value) => Versioned<Value>;

  // 1-plots.js
  plots: {
    show: (name: string, figure: Figure, about: AboutChart & { isPassing?: boolean }) => void;
    redraw: (plot: Plot) => void;
    whenNew: ((plot: Plot) => void)[];
    all: () => Plot[];
    finished: () => Promise<void>;
    followsDrags: (name: string) => boolean;
    ready: () => Promise<unknown>;
    leaveGhosts: () => void;
    removeGhosts: () => void;
  };

  // card-parts.js
  cardParts: {
    slider: (properties: ElementProperties<HTMLInputElement>, moved: (value: number) => void, released: () => void) => HTMLInputElement;
    period: (chosen: (part: keyof Period, day: Day) => void) => HTMLElement;
    fillList: (list: HTMLSelectElement, options: [value: string, label: string][], chosen: string) => void;
    showPeriod: (card: Element, shown: Period, run: Run) => void;
  };

  // dash-bridge.js
  noUpdate: () => unknown;
  setProps: (id: DashId | string, props: object) => void;
  propsOf: (id: DashId) => DashProps | undefined;
  laidOutRoute: () => string | undefined;
  gridApi: (id: DashId) => Promise<GridApi | null>;

  // dates.js
  addDays: (day: Day, days: number) => Day;
  daysBetween: (first: Day, last: Day) => number;
  dateText: (day: Day | null | undefined) => string;
  parseDate: (typed: string) => Day | null | undefined;
  refuseDate: (text: string) => void;
  pickDate: (anchor: Element, day: Day | null | undefined, chosen: (day: Day) => void) => void;

  // drawing.js
  status: Status | (Pick<Status, "errors" | "notices"> & { [Name in keyof Facts | "charts"]?: undefined });
  whenDrawn: ((status: Status) => void)[];
  workspace: (state?: State) => Workspace;
  startDrag: () => Drag;
  offline: () => void;
  notAnswered: (status?: number) => void;

  // focus.js
  focusWhenReady: (selector: string) => void;

  // future.js
  coming: {
    first: () => ComingStep | undefined;
    stepOn: (day: Day) => ComingStep | undefined;
    scaledFrom: (start: Day, factor: number) => Changes;
  };

  // jobs.js
  startJob: (name: JobName, args: Form, answers?: JobAnswers) => Promise<void>;

  // migrations.js
  fromVersion1: <Value>(value: Value) => Value;
  fromVersion2: <Value>(value: Value) => Value;

  // notices.js
  noticesInOrder: () => { title: string; notices: Problem[] }[];

  // numbers.js
  parseNumber: (typed: unknown, quantity?: Quantity, gaps?: string[]) => Typed;
  quantityOf: (reads?: Quantity | { by: "project.scenarios.$scenario.rows.$row.intervention"; choices: Record<string, Quantity> } | null) => Quantity;
  asTyped: <Other>(value: Unread | Other) => string | Other;
  numberText: (value: Typed | string | undefined, quantity?: Quantity) => string;

  // plot-dots.js, plot-drags.js and plot-sharing.js
  withQuickDots: (trace: Trace) => Trace;
  makeDraggable: (charts: string[], handleAt: (point: Point) => Handle | null, onArrow: (event: KeyboardEvent) => void) => void;
  zoomed: (layout: Layout) => Layout;

  // posting.js
  post: <Question, Answer>(address: Route<Question, Answer>, body: NoInfer<Question>, limitMs: number) => Promise<Answer | { failure: number }>;

  // project-database.js
  database: {
    save: (work: Work, digest: string, base?: string) => Promise<Listed<Work | null> | null>;
    list: () => Promise<Listed[]>;
    versions: (id: string) => Promise<EarlierVersion[]>;
    remove: (id: string) => Promise<void>;
  };

  // project-keeping.js
  digest: (project: Project) => string;
  workToStartWith: (own: TabState | null) => Promise<Work>;
  isFirstVisit: () => boolean;
  projects: {
    list: () => Promise<Listed[]>;
    open: (isWanted: (work: Work) => boolean) => Promise<boolean>;
    rename: (record: Listed, name: string) => Promise<void>;
    copy: (record: Listed) => void;
    remove: (record: Listed) => Promise<void>;
  };

  // project-list.js
  noteDownload: () => void;

  // report-clicks.js
  clickedReport: (plot: Plot, event: MouseEvent) => boolean;

  // room-requests.js
  joinRoom: () => Promise<void>;
  submitToRoom: (args: Actions["submit_entry"]) => void;

  // row-dates.js
  withRowMoved: (rows: Row[], at: number, part: keyof Period | "both", days: number) => Row[];

  // scenario-references.js
  movedReferences: (before: State, after: State) => Record<string, unknown>;
  refuseDeletedScenario: (form: Form) => boolean;

  // stretches.js
  plainStretch: Omit<Stretch, "start">;
}
