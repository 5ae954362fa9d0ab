// Saved games, in IndexedDB, with a copy of all of them in memory since the program cannot wait.
//
// A file is a row of chunks, each with the key [name, number]. A move adds one chunk, and commits at
// once, so it outlasts a tab that closes straight after.
//
// A tab holds a Web Lock on the game that it plays, and other tabs refuse to open that one. Locks are
// learnt of a moment late, and plain HTTP has none. So a tab also goes on under a new name, with its
// whole game, as soon as it finds that another has written to its file.

const store = (() => {
  const MOST_CHUNKS = 200;
  const LOCK_POLL_MS = 300;
  const PREFIX = "sameseed/";

  const cache = new Map();
  const claims = new Map();
  const unsaved = new Map();
  // A lock of this tab's own is still reported for a moment after it has been let go.
  const justReleased = new Set();
  const channel = new BroadcastChannel("sameseed");
  let database;
  let [lockedElsewhere, lastClaim, lastTime] = [new Set(), 0, 0];

  const settled = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const chunksOf = (name) => IDBKeyRange.bound([name], [name, Infinity]);
  // No two changes have one time, so the library keeps their order.
  const now = () => (lastTime = Math.max(Date.now(), lastTime + 1));
  const causeOf = (error) =>
    error?.name === "QuotaExceededError" ? "this browser's storage is full" : "this browser refuses storage";

  function joined(chunks) {
    const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
    chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
    return bytes;
  }

  // Reads one file, or all. Chunks that follow an older start than the stored one are another tab's.
  async function load(name) {
    const rows = await settled(
      database
        .transaction("chunks")
        .objectStore("chunks")
        .getAll(name && chunksOf(name)),
    );
    cache.delete(name);
    for (const row of rows) {
      if (row.number === 0) cache.set(row.name, { start: row.start, chunks: [] });
      const file = cache.get(row.name);
      if (file?.start === row.start && file.chunks.length === row.number) {
        file.chunks.push(row.bytes);
        file.modified = row.modified;
      }
    }
  }

  async function learnLocks() {
    const { held } = await navigator.locks.query();
    const own = new Set([...claims.values()].map((claim) => claim.name));
    const names = held.filter((lock) => lock.name.startsWith(PREFIX)).map((lock) => lock.name.slice(PREFIX.length));
    lockedElsewhere = new Set(names.filter((name) => !own.has(name) && !justReleased.has(name)));
  }

  function freeName(name) {
    const isFree = (name) => !cache.has(name) && !lockedElsewhere.has(name);
    let [free, number] = [name, 1];
    while (!isFree(free)) free = name.replace(/(\.replay)?$/, `-${++number}$&`);
    return free;
  }

  class Claim {
    constructor(name) {
      this.file = cache.get(name);
      this.take(name);
    }

    take(name) {
      this.unlock?.();
      this.name = name;
      const released = new Promise((resolve) => (this.unlock = resolve));
      released.then(() => justReleased.add(name));
      navigator.locks
        ?.request(PREFIX + name, { ifAvailable: true }, () => released)
        .catch(() => {})
        .finally(() => setTimeout(() => justReleased.delete(name), LOCK_POLL_MS));
    }

    write(bytes, modified) {
      this.file = { start: Math.random(), chunks: [bytes], modified };
      cache.set(this.name, this.file);
      this.change((rows) => {
        rows.delete(chunksOf(this.name));
        rows.add(this.lastRow());
      });
    }

    append(bytes) {
      if (!this.beforeThisTask) {
        this.beforeThisTask = [...this.file.chunks];
        queueMicrotask(() => (this.beforeThisTask = undefined));
      }
      this.file.chunks.push(bytes);
      this.file.modified = now();
      if (this.trouble || this.file.chunks.length > MOST_CHUNKS) this.rewrite();
      else this.change((rows) => rows.add(this.lastRow()));
    }

    rewrite() {
      this.write(joined(this.file.chunks), this.file.modified);
    }

    remove() {
      cache.delete(this.name);
      unsaved.delete(this.name);
      this.file = undefined;
      this.change((rows) => rows.delete(chunksOf(this.name)));
    }

    lastRow() {
      const { start, chunks, modified } = this.file;
      return { name: this.name, number: chunks.length - 1, start, modified, bytes: chunks.at(-1) };
    }

    change(edit) {
      const [name, file] = [this.name, this.file];
      // Of a file that has been written afresh since, only the later result counts.
      const unlessOutdated = (act) => () => this.name === name && this.file === file && act();
      try {
        const transaction = database.transaction("chunks", "readwrite");
        edit(transaction.objectStore("chunks"));
        transaction.onabort = unlessOutdated(() => this.failed(transaction.error));
        transaction.oncomplete = () => {
          channel.postMessage(name);
          if (file?.chunks.length === 1) unlessOutdated(() => this.succeeded())();
        };
        transaction.commit();
      } catch (error) {
        this.failed(error);
      }
    }

    succeeded() {
      this.trouble = undefined;
      unsaved.delete(this.name);
    }

    failed(error) {
      if (error?.name === "ConstraintError") return this.moveAside();
      this.trouble = causeOf(error);
      if (this.isReleased) this.offer();
    }

    // Leaves the name to the other tab.
    moveAside() {
      const old = this.name;
      this.take(freeName(old));
      this.rewrite();
      if (this.isReleased) this.unlock();
      load(old);
    }

    release() {
      this.isReleased = true;
      this.unlock();
      if (this.trouble) this.offer();
    }

    offer() {
      // Whoever was sent a recording still has its link or its file.
      if (!this.file || this.name.startsWith("received.")) return;
      unsaved.set(this.name, { name: this.name, bytes: joined(this.file.chunks) });
      notices.unsaved(this.trouble, [...unsaved.values()]);
    }
  }

  async function open() {
    const request = indexedDB.open("sameseed", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("chunks", { keyPath: ["name", "number"] });
    database = await settled(request);
    await load();

    channel.onmessage = ({ data: name }) => {
      const claim = [...claims.values()].find((claim) => claim.name === name && claim.file);
      if (claim) claim.moveAside();
      else load(name);
    };
    if (navigator.locks) {
      await learnLocks();
      setInterval(learnLocks, LOCK_POLL_MS);
    }
    // An installed page is then not cleared for lack of visits.
    if (matchMedia("(display-mode: standalone)").matches) navigator.storage?.persist();
  }

  return {
    // With no database, games last as long as the tab, and each says so.
    open: () => open().catch(() => {}),
    names: () => [...cache.keys()],
    modified: (name) => cache.get(name).modified,
    read: (name) => (cache.has(name) ? joined(cache.get(name).chunks) : undefined),
    freeName,
    isLockedElsewhere: (name) => lockedElsewhere.has(name),

    claim(name) {
      if (store.isLockedElsewhere(name) || [...claims.values()].some((claim) => claim.name === name)) return;
      claims.set(++lastClaim, new Claim(name));
      return lastClaim;
    },
    nameOf: (id) => claims.get(id).name,
    troubleOf: (id) => claims.get(id).trouble,
    write(id, bytes, keepsTime) {
      const claim = claims.get(id);
      claim.write(bytes.slice(), (keepsTime && claim.file?.modified) || now());
    },
    append: (id, bytes) => claims.get(id).append(bytes.slice()),
    remove: (id) => claims.get(id).remove(),
    release(id) {
      claims.get(id).release();
      claims.delete(id);
    },

    // After a crash: gives the game in play, and takes any step that was in hand back out of its save.
    rescue() {
      const claim = [...claims.values()].findLast((claim) => claim.file);
      const whole = claim && { name: claim.name, bytes: joined(claim.file.chunks) };
      if (claim?.beforeThisTask) claim.write(joined(claim.beforeThisTask), now());
      return whole;
    },

    readText(name) {
      try {
        return localStorage.getItem(PREFIX + name) ?? undefined;
      } catch {
        return undefined;
      }
    },
    writeText(name, text) {
      try {
        if (text === undefined) localStorage.removeItem(PREFIX + name);
        else localStorage.setItem(PREFIX + name, text);
      } catch (error) {
        throw causeOf(error);
      }
    },
  };
})();
