// What a button with `data-command` calls. It passes itself, and its `data-args`.

type WantedPolicy = { policy?: string; combines?: boolean };

interface Commands {
  undo: () => void;
  redo: () => void;
  set: (button: HTMLElement, values: Changes) => void;
  drawAgain: () => void;
  addWave: () => void;
  removeWave: () => void;
  submitEntry: () => void;
  cancelJob: () => void;
  forget: (button: HTMLElement, finding: { name: string }) => void;
  hideNotices: () => void;
  readNotices: () => void;
  choosePolicy: (button: HTMLElement | null, choice: { combines?: boolean }) => void;
  addPolicy: (button: HTMLElement) => void;
  askInForce: (button: HTMLElement, toAddAfterwards: WantedPolicy) => void;
  choose: (button: HTMLElement, answer: { path: string[]; value: string }) => void;
  openProvince: (button: HTMLElement, province: { name: string }) => void;
  addStretch: () => void;
  clearStretches: () => void;
  deleteStretch: () => void;
  addTrigger: () => void;
  removeTrigger: () => void;
  startGuide: () => void;
  useDescription: () => void;
  endGuide: (button: HTMLElement, answer: { calibrates: boolean; areKnown?: boolean }) => void;
  goToPolicies: () => void;
  hideInstructions: () => void;
}
