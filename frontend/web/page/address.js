// The address bar. All that the program needs is after the `#`, which no server is sent.

const address = {
  // The code of the recording that was saved within this page, if any was.
  within: document.getElementById("recording").textContent,
  // Cancels the fetching of a hosted file.
  fetching: undefined,

  listen() {
    addEventListener("hashchange", () => this.arrive());
    this.arrive();
  },

  arrive() {
    this.fetching?.abort();
    this.fetching = undefined;
    notices.loaded();
    const fragment = location.hash.slice(1);
    program.arrived(fragment || this.within);

    const [, url, tick] = fragment.match(/^file=(.*?)(?:&t=(\d{1,9}))?$/) ?? [];
    if (url !== undefined) this.fetchHosted(url, tick && Number(tick));
  },

  async fetchHosted(text, tick) {
    const { signal } = (this.fetching = new AbortController());
    notices.loading();
    try {
      const url = new URL(/^https?%3A/i.test(text) ? decodeURIComponent(text) : text, location.href);
      if (!/^https?:$/.test(url.protocol)) throw new Error("it is not a web address");
      const bytes = await files.fetch(url, program.mostBytes(), undefined, { signal, credentials: "omit" });
      notices.opened = { name: "linked.replay", bytes };
      program.fetched(bytes, tick);
    } catch (error) {
      if (signal.aborted) return;
      const unreached = "its server cannot be reached, or does not let other sites read it";
      program.notFetched(
        `the linked file cannot be fetched: ${error instanceof TypeError ? unreached : error.message}`,
      );
    }
    this.fetching = undefined;
    notices.loaded();
  },

  site: () => (/^https?:$/.test(location.protocol) ? location.origin + location.pathname : undefined),

  // A frame adds nothing to the history of the page that it is in.
  show(fragment, isNewEntry) {
    if (this.fetching) return;
    const wanted = fragment || (this.within && "title");
    const url = location.href.split("#")[0] + (wanted && `#${wanted}`);
    history[isNewEntry && top === self ? "pushState" : "replaceState"](null, "", url);
  },

  // The saved game that is being watched.
  watched() {
    const name = new URLSearchParams(location.hash.slice(1)).get("watch");
    const bytes = store.read(name);
    return bytes && { name, bytes };
  },

  restart() {
    this.show("", false);
    location.reload();
  },
};
