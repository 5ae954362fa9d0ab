// Files in and out: dropped, picked, pasted, fetched and downloaded.

const files = {
  // The page as it was before any script changed it.
  pristine: document.documentElement.cloneNode(true),
  // The module, as it was downloaded.
  packed: undefined,

  listen() {
    const take = (list) => (event) => {
      const file = list(event)?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      this.open(file);
    };
    addEventListener("dragover", (event) => event.preventDefault(), true);
    addEventListener(
      "drop",
      take((event) => event.dataTransfer),
      true,
    );
    addEventListener(
      "paste",
      take((event) => event.clipboardData),
      true,
    );
  },

  pick() {
    // A picker that nothing refers to may be collected while it is open.
    this.picker = Object.assign(document.createElement("input"), { type: "file" });
    this.picker.onchange = () => this.open(this.picker.files[0]);
    this.picker.click();
  },

  async open(file) {
    try {
      notices.opened = { name: file.name, bytes: await this.read(file.stream(), program.mostBytes()) };
      program.given(file.name, notices.opened.bytes);
    } catch (error) {
      notices.show("It cannot be opened", `${file.name}: ${error.message}`, [["Close"]]);
    }
  },

  // All of a stream, if that is within a limit. `progress` is told how many bytes have come.
  async read(stream, mostBytes, progress) {
    const [reader, chunks] = [stream.getReader(), []];
    for (let next, count = 0; !(next = await reader.read()).done; chunks.push(next.value)) {
      if ((count += next.value.length) > mostBytes) {
        reader.cancel();
        throw new Error(`the file is larger than the limit of ${mostBytes >> 20} MiB`);
      }
      progress?.(count);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  },

  async fetch(url, mostBytes, progress, options) {
    const response = await fetch(url, options);
    if (!response.ok) throw new Error(`its server answered ${response.status}`);
    return this.read(response.body, mostBytes, progress);
  },

  download(name, contents) {
    const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },

  // A code is only letters, digits and hyphens, so it is safe within a script element.
  savePage(name, code) {
    const reader = new FileReader();
    reader.onload = () => {
      const page = this.pristine.cloneNode(true);
      page.querySelector("#module").textContent = reader.result.split(",")[1];
      page.querySelector("#recording").textContent = code;
      this.download(name, `<!doctype html>${page.outerHTML}`);
    };
    reader.readAsDataURL(new Blob([this.packed]));
  },
};
