// @ts-check
// The browser's list of projects, in IndexedDB. All tabs share it.
"use strict";

(() => {
  const OPEN_WITHIN_MS = 4000;
  const MOST_VERSIONS = 8;
  const VERSION_EVERY_MS = 10 * 60 * 1000;
  const THIS_VISIT = Math.random();

  /** @type {Promise<IDBDatabase> | null} */
  let opening = null;

  function database() {
    opening ??= new Promise((resolve, reject) => {
      const request = indexedDB.open("como", 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("projects", { keyPath: "id" });
        request.result.createObjectStore("versions", { keyPath: ["id", "at"] });
      };
      request.onsuccess = () => {
        request.result.onversionchange = () => request.result.close();
        resolve(request.result);
      };
      request.onerror = () => reject(request.error);
      setTimeout(reject, OPEN_WITHIN_MS); // Some versions of Safari never answer.
    });
    return opening;
  }

  /** @typedef {Listed<Versioned<Work>>} Stored */

  /** @type {<Value>(request: IDBRequest<Value>) => Promise<Value>} */
  const answer = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });

  /** It ends only once all that `work` wrote is stored.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(projects: IDBObjectStore, versions: IDBObjectStore) => T | Promise<T>} work */
  async function inTransaction(mode, work) {
    try {
      const transaction = (await database()).transaction(["projects", "versions"], mode);
      const ended = new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      const working = work(transaction.objectStore("projects"), transaction.objectStore("versions"));
      return (await Promise.all([working, ended]))[0];
    } catch (failure) {
      opening = null; // A phone may close the connection of a hidden tab.
      throw failure;
    }
  }

  /** @param {string} id */
  const versionsOf = (id) => IDBKeyRange.bound([id, 0], [id, Infinity]);

  /** Its `work` is null if a later release wrote it.
   * @param {Stored} record */
  const readable = (record) => ({ ...record, work: como.upToDate(record.work) });

  /** The stored project becomes an earlier version at each new visit, and every ten minutes.
   * @param {IDBObjectStore} versions @param {Stored} stored */
  async function keepVersion(versions, stored) {
    const keys = /** @type {[id: string, at: number][]} */ (await answer(versions.getAllKeys(versionsOf(stored.id))));
    const newest = keys.length ? keys[keys.length - 1][1] : 0;
    if (stored.changedBy === THIS_VISIT && stored.changedAt - newest < VERSION_EVERY_MS) return;
    const { version, value } = stored.work;
    versions.put({ id: stored.id, at: stored.changedAt, project: { version, value: value.project } });
    for (const key of keys.slice(0, 1 - MOST_VERSIONS)) versions.delete(key);
  }

  /** Returns the stored record instead, if another tab has changed it since `base`.
   * @param {Work} work
   * @param {string} digest Of its project.
   * @param {string | undefined} base The digest that this tab last saw in the list.
   * @param {boolean} withVersion */
  const save = (work, digest, base, withVersion) =>
    inTransaction("readwrite", async (projects, versions) => {
      /** @type {Stored | undefined} */
      const stored = await answer(projects.get(work.opened));
      if (stored && stored.digest !== base && stored.digest !== digest) return readable(stored);
      if (!stored && base === digest) return null; // Another tab has deleted it.
      const isChanged = stored?.digest !== digest;
      if (stored && isChanged && withVersion) await keepVersion(versions, stored);
      const findings = { ...stored?.work.value.findings, ...work.findings };
      const change = isChanged && { changedAt: Date.now(), changedBy: THIS_VISIT };
      projects.put({ ...stored, ...change, id: work.opened, digest, usedAt: Date.now(), work: como.versioned({ ...work, findings }) });
      return null;
    });

  como.database = {
    /** On a full disk, the project matters more than its earlier version. */
    save: (work, digest, base) => save(work, digest, base, true).catch(() => save(work, digest, base, false)),

    /** The one that was used last comes first. */
    async list() {
      /** @type {Stored[]} */
      const records = await inTransaction("readonly", (projects) => answer(projects.getAll()));
      return records.map(readable).flatMap(({ work, ...rest }) => (work ? [{ ...rest, work }] : [])).sort((a, b) => b.usedAt - a.usedAt);
    },

    /** The newest comes first. */
    async versions(id) {
      /** @type {EarlierVersion<Versioned<Project>>[]} */
      const found = await inTransaction("readonly", (_projects, versions) => answer(versions.getAll(versionsOf(id))));
      return found.flatMap(({ at, project: stored }) => {
        const project = como.upToDate(stored);
        return project ? [{ at, project }] : []; // A later release may have written it.
      }).reverse();
    },

    remove: (id) =>
      inTransaction("readwrite", (projects, versions) => {
        projects.delete(id);
        versions.delete(versionsOf(id));
      }),
  };
})();
