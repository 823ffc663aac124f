// What checked scripts use of those without @ts-check. Only the names can be held to the definitions.

/** A control that shows a part of the project in another form. */
type Derived<Shown> = { get: () => Shown | undefined } & ({ set: (value: Shown) => void } | { changes: (value: Shown) => Changes });

interface Como {
  // controls.js
  derived: { future: Derived<Future>; r0: Derived<Typed>; stretchR: Derived<Typed> };
  changesBy: (id: { bind: string }, value: number) => Changes;

  // problems.js
  openProblems: (title: string, problems: Problem[]) => void;
  refuse: (problems: Problem[], retry?: (answer: JobAnswers) => void) => void;

  // requests.js
  ask: <Name extends keyof Actions>(name: Name, args?: Actions[Name], then?: ((reply: Reply) => void) | null, always?: () => void) => void;
  carryOut: (reply: Reply) => void;
  actionFailed: () => void;

  // scenarios.js
  newRow: (intervention: string) => Row;

  // shell.js
  step: () => string;
  address: () => string;
  refresh: () => void;
  pageIsCurrent: () => boolean;
  showPage: () => void;
  showText: (name: string, text: string) => void;
  enable: (commands: { [Name in keyof Commands]?: boolean }) => void;
  toast: (text: string) => void;
  openDialog: (name: string) => void;
  closeDialogs: () => void;

  // workshop.js
  isJoining: () => boolean;
  lastWorkshop: () => Workshop | null;
}

interface Commands {
  skip: () => void;
}
