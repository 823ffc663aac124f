// Questions to the server, and its answers. tests/scripts/typed_samples.py holds real ones to these.

/** An address. `carries` is never there: it tells `como.post` what goes each way. */
type Route<Question, Answer> = string & { carries?: [Question, Answer] };

interface Problem {
  severity: "error" | "notice";
  place: string;
  cause: string;
  remedy: string;
  paths?: (string | number)[][];
  fix?: string;
  choices?: string[];
  label?: string;
}

type PolicyEdit = { policy: Policy; control: string; value: Typed | string };

interface Workspace extends Pick<State, "project" | "view" | "opened" | "findings" | "workshop" | "upload" | "fallback"> {
  page: string;
  address: string;
  narrow: boolean;
  dragging?: boolean;
  policyEdit?: PolicyEdit;
}

// _draw

type ChartId = { chart: string; legend: boolean };
type PanelId = { panel: string };
type DrawQuestion = { workspace: Workspace; charts: ChartId[]; panels: PanelId[] };
type Drawing = { figures: Figure[]; contents: unknown[]; status: Status };
type AboutChart = { title: string; height: number };
type ComingStep = { start: Day; factor: number };

type Status = { errors: Problem[]; notices: Problem[]; charts: Record<string, AboutChart> } & (Facts | { [Name in keyof Facts]?: undefined });

/** All are missing if no project could be drawn. */
interface Facts {
  highestR0: number;
  awaited: string[];
  campaignDays: number;
  lastReport: Day | null;
  coming: ComingStep[];
  room: Room | null;
  inForce?: { isUnanswered: boolean; measures: Record<string, Form> };
  policies?: PolicyCard[];
}

type MeasureCard = { name: string; words: string; most: number; burden: number };

interface Room extends Run {
  token: string;
  cards: MeasureCard[];
  allowsOthers: boolean;
  round: number | null;
  weeks: number;
  levels: Record<string, number>;
  name: string;
  sent: number;
  isOver: boolean;
  isRevealed: boolean;
}

interface PolicySlider {
  name: string;
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  unit: string;
  reads: Quantity;
  help?: string;
  isFolded?: boolean;
  choices?: undefined;
}

interface PolicyChoice {
  name: string;
  label: string;
  value: string | number;
  choices: [value: string | number, label: string][];
  isFolded?: undefined;
}

type PolicyControl = PolicySlider | PolicyChoice;

interface PolicyCard {
  policy: Policy;
  title: string;
  controls: PolicyControl[];
  period: Period;
  run: Run;
  told: string;
  vaccine: string;
}

// An action, a finished job and _room

interface Reply {
  id?: number;
  problems?: Problem[];
  fault?: true;
  open?: Project;
  notices?: Problem[];
  changes?: Changes;
  set?: Changes;
  download?: { name: string; content: string };
  saved?: boolean;
  toast?: string;
  link?: { text: string; address: string } | null;
  go?: string;
  goInstead?: string;
  job?: JobName;
}

type Submission = { name: "submit_entry"; args: Actions["submit_entry"] & { sent: number }; workspace: Workspace };
type RoomMessage = Submission | { name: "join_workshop" | "poll_workshop"; workspace: Pick<Workspace, "workshop"> };

// _job

/** To the server's questions. */
type JobAnswers = { accepted?: boolean; replaces?: boolean };
type JobRequest = JobAnswers & { name: JobName; args: Form; workspace: Workspace };
type StartedJob = { id: string; expected: string };
type JobNews = { reply: Reply } | { progress: number | null } | { lost: true };

/** By method. */
interface JobRoute {
  POST: StartedJob | { problems: Problem[] };
  GET: JobNews;
  PUT: Record<string, never>;
  DELETE: Record<string, never>;
}

// _ranges

type RangesNews = { hasCome: boolean; isWorking: boolean };
