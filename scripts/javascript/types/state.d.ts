// What a tab holds, and the paths by which scripts read and change it.

interface View {
  scenario: number;
  reference: number;
  hidden: number[];
  arrangement: "overlaid" | "side_by_side";
  period: "observed" | "whole";
  log: boolean;
  weekly_mean: boolean;
  effect: string;
  care: string;
  totals: "whole" | "ahead";
  editing: "stretch" | "row";
  stretch: number;
  report: string;
  overlaid: string[] | null;
  sorted_by: string;
  debrief: number;
  cost_scope: string;
}

/** Its fields come from the page that lays it out. */
type Form = Record<string, unknown>;

/** Each job's, and those that a script knows by name. Pages add others. */
interface Forms extends Partial<Record<JobName, Form>> {
  add_policy?: { combines?: boolean; added?: Policy | null };
  change_place?: Form;
  describe_disease?: Form;
  disease_described?: string;
  joined?: string | null;
  new_project?: Form;
  place_described?: string;
  shows_instructions?: boolean;
  shows_notices?: boolean;
  started_from?: Form;
}

type Job = StartedJob & { name: JobName; args: Form; digest: string };

/** A project with all that is kept with it. */
interface Work {
  project: Project;
  original: Pick<Project, "parameters">;
  fileNotices: Problem[];
  opened: string;
  view: View;
  forms: Forms;
  findings: Record<string, string | null>;
  asked: Record<string, Form>;
  job: Job | null;
  downloaded: { at: number; digest: string } | null;
}

interface Upload {
  key: string;
  name: string;
  choices: Record<string, string | Record<string, string> | Typed | undefined>;
  is_large?: boolean;
  is_guided?: boolean;
  purpose?: string;
}

interface Workshop {
  token: string;
  isHost?: boolean;
  group?: string;
  version?: number;
  name?: string;
  draft?: { round: number | null; levels: Record<string, number> };
}

interface State extends Work {
  row: number | null;
  upload: Upload | null;
  fallback: Project | null;
  workshop: Workshop | null;
}

/** In a path, these stand for the selected one. */
type Selected<Item> = Item extends Scenario ? "$scenario" : Item extends Row ? "$row" : Item extends Stretch ? "$stretch" : never;

/** Each path beneath `Prefix`, with its value. A number has no parts. */
type Beneath<Value, Prefix extends string> = Value extends Typed | string | boolean
  ? never
  : Value extends (infer Item)[]
    ? From<Item, `${Prefix}${number | Selected<Item>}`>
    : Value extends object
      ? { [Key in keyof Value & string]-?: From<Value[Key], `${Prefix}${Key}`> }[keyof Value & string]
      : never;
type From<Value, Path extends string> = [Path, Value] | Beneath<Value, `${Path}.`>;

type ByPath = { [Entry in Beneath<State, ""> as Entry[0]]: Entry[1] };
type Path = keyof ByPath;
/** No row may be selected, and a project may have no stretches. */
type ValueAt<At extends Path> = ByPath[At] | (At extends `${string}${"$row" | "$stretch"}${string}` ? undefined : never);

type Changes = Partial<ByPath>;
/** A policy's slider has no path: the server turns its value into rows. */
type DraggedChanges = Changes & { policyEdit?: PolicyEdit };
