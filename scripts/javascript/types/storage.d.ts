// What is kept in Web Storage and IndexedDB.

type Versioned<Value> = { version: number; value: Value };

/** Its values are by path. */
type UndoStep = { before: Record<string, unknown>; after: Record<string, unknown>; gesture?: string | null; at: number };
type UndoHistory = { past: UndoStep[]; future: UndoStep[] };

/** Only its key, if the project was too large. */
type TabState = State | { opened: string; project?: undefined };
type UnsavedKey = `como.unsaved.${string}`;

interface InWebStorage {
  "como.workspace": TabState;
  "como.history": UndoHistory;
  "como.bases": Record<string, string>;
  "como.lastProject": Project;
  [key: UnsavedKey]: { work: Work; base?: string };
}

/** An entry in the list of projects. */
interface Listed<Held = Work> {
  id: string;
  digest: string;
  usedAt: number;
  changedAt: number;
  changedBy: number;
  work: Held;
}

type EarlierVersion<Held = Project> = { at: number; project: Held };
