// What layouts/browser_setup.py gives the page.

interface Intervention {
  label: string;
  help: string;
  unit: string;
  default: number;
  min: number;
  max: number;
  step: number;
  byAge: boolean;
  overlapsByAge: boolean;
  inTheApp: boolean;
}

interface Setup {
  example: Project;
  parameters: Project["parameters"];
  trigger: Trigger;
  wave: Omit<Wave, "start">;
  beds: string[];
  fittedSeries: string[];
  view: View;
  firstPage: string;
  drawAt: Route<DrawQuestion, Drawing>;
  roomAt: Route<RoomMessage, Reply>;
  jobsAt: string;
  rangesAt: string;
  plotlyAt: string;
  plotlyLocale: { locale: string; locales: object };
  locale: string;
  decimalMark: string;
  weekTexts: string[];
  months: string[];
  monthNames: string[][];
  interventions: Record<string, Intervention>;
  editions: Record<string, string[]>;
  editionLabels: Record<string, string>;
  ages: string[];
  colours: string[];
  mostScenarios: number;
  longestName: number;
  givenNames: Record<string, string>;
  largestFile: number;
  texts: Texts;
}

type Placeholders<Wording> = Wording extends `${string}{${infer Name}}${infer Rest}` ? Name | Placeholders<Rest> : never;
/** The names of the texts that have no placeholder. */
type PlainText = { [Name in keyof Texts]: [Placeholders<Texts[Name]>] extends [never] ? Name : never }[keyof Texts];
