// A project, as como/project sends it and the browser edits it.

/** Such as 2020-03-31. */
type Day = string;
type Period = { start: Day; end: Day };
type Run = { first: Day; last: Day };

type Quantity = { unit: string; kind: string };
type Unread = Quantity & { typed: string };
/** What a box or a cell for a number holds. null is a blank. */
type Typed = number | Unread | null;

type Policy = "tighten" | "lift" | "vaccinate" | "beds" | "test" | "respond";
type Future = "responding" | "unchanged";

interface Trigger {
  signal: "ward" | "icu" | "cases" | "admissions";
  above: Typed;
  below: Typed;
  delay_days: Typed;
  least_days: Typed;
}

interface Row extends Period {
  intervention: string;
  value: Typed;
  ages: number[];
  trigger?: Trigger;
  policy?: Policy;
}

interface Scenario {
  name: string;
  rows: Row[];
  follows_baseline_until: Day | null;
  keeps_baseline_rows: boolean;
  campaign: { first: string; youngest: number; doses_a_day: number; doses: number; coverage: number; supply: number | null } | null;
}

interface Stretch {
  start: Day;
  transmission: Typed;
  severity: Typed;
  lethality: Typed;
  case_reporting: Typed;
  death_reporting: Typed;
}

interface Wave {
  start: Day;
  transmission: Typed;
  severity: Typed;
  reinfection: Typed;
}

type Counted = "cases" | "deaths" | "tests" | "admissions";
type Observation = { day: Day } & { [Field in Counted | `${Counted}_days` | "seroprevalence" | "in_hospital" | "on_wards" | "in_icu"]?: Typed };

interface Project extends Period {
  format_version: 3;
  name: string;
  notes: string;
  disease: string;
  edition: string | string[];
  solver: string | null;
  contact_country: string;
  contacts: Record<"home" | "work" | "school" | "other", number[][]> | null;
  population: Record<"people" | "births" | "deaths", Typed[]>;
  severity: Record<"relative_fatality" | "hospitalisation", Typed[]>;
  parameters: Record<ParameterName, Typed>;
  vaccine_efficacy_by_age: Typed[] | null;
  scenarios: Scenario[];
  observed: Observation[];
  reports_since: Day | null;
  left_out: (Run & { series: string; reason: string; is_overruled: boolean })[];
  report_choices: string[];
  currency: string;
  stretches: Stretch[];
  assumed_death_reporting: Typed;
  excess_deaths: Typed;
  excess_deaths_until: Day | null;
  calibrated_until: Day | null;
  anchor: string | null;
  future: Future | null;
  next_wave: Wave | null;
  in_force: "given" | "none" | "unknown" | null;
  confirmed: string[];
  place: string | null;
  unmatched_region: string | null;
  outlooks: { last_report: Day; series: string; weeks: number[][] }[];
}
