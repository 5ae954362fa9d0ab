// What the page says when the program cannot: that it failed to start, crashed, or lacks something.
// All text goes in as text, never as markup.

const notices = {
  isFatal: false,
  // The last file that was given or fetched, for a report of a crash.
  opened: undefined,

  // Shows a dialog. Each of `actions` is a button's label and what it does. Any closes the dialog,
  // unless it is the last thing that the page shows.
  show(heading, text, actions, field) {
    if (this.isFatal) return;
    const dialog = document.getElementById("notice");
    const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
    const button = ([label, action]) =>
      Object.assign(element("button", label), {
        onclick: () => {
          action?.();
          if (!this.isFatal) dialog.close();
        },
      });

    const parts = [element("h1", heading), element("p", text), field, ...actions.map(button)];
    dialog.replaceChildren(...parts.filter(Boolean));
    dialog.onclose = () => (this.isFatal ? dialog.showModal() : document.getElementById("canvas").focus());
    if (!dialog.open) dialog.showModal();
  },

  fail(heading, text, actions = []) {
    this.show(heading, text, actions);
    this.isFatal = true;
    document.querySelector("progress").hidden = true;
  },

  crashed(message) {
    const file = store.rescue() ?? address.watched() ?? this.opened;
    const link = location.hash.includes("sameseed-") && location.href;
    const actions = [
      file && ["Download the recording", () => files.download(file.name, file.bytes)],
      !file && link && ["Download its link", () => files.download("sameseed-link.txt", link)],
      ["Start again", () => address.restart()],
    ];
    const advice = "This is a bug in Sameseed, not in your play. To report it, send the recording.";
    this.fail("Something broke", `${advice} The cause: ${message}`, actions.filter(Boolean));
  },

  // Offers some recordings that the browser would not keep.
  unsaved(cause, unsaved) {
    const names = unsaved.map((file) => file.name).join(", ");
    const download = () => unsaved.forEach((file) => files.download(file.name, file.bytes));
    this.show("Not saved", `Since ${cause}, this will be lost when the tab closes: ${names}`, [
      ["Download", download],
      ["Close"],
    ]);
  },

  // Called every frame.
  describe(title, status) {
    const [canvas, label] = [document.getElementById("canvas"), status || title];
    if (document.title !== title) document.title = title;
    if (canvas.getAttribute("aria-label") !== label) canvas.setAttribute("aria-label", label);
  },

  // Covers the canvas with a bar, which shows some share, or just that something is going on.
  loading(share) {
    document.getElementById("loading").hidden = false;
    const bar = document.querySelector("progress");
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
  },

  loaded() {
    document.getElementById("loading").hidden = true;
  },
};
