// Loads the module and starts the program. It comes after every other script.

// The gzipped module: from within a page that stands alone, or else from beside it.
async function packedModule() {
  const { textContent, dataset } = document.getElementById("module");
  if (textContent) return files.fetch(`data:application/gzip;base64,${textContent}`, Infinity);
  return files.fetch(dataset.file, Infinity, (count) => notices.loading(count / dataset.bytes));
}

// Lets the site be installed, and keeps all of it for `offline.js`.
async function keepForOffline() {
  const { textContent, dataset } = files.pristine.querySelector("#module");
  if (textContent || !navigator.serviceWorker) return;
  for (const [rel, href] of [
    ["manifest", "manifest.json"],
    ["apple-touch-icon", "icon-192.png"],
  ]) {
    document.head.append(Object.assign(document.createElement("link"), { rel, href }));
  }

  const { scope } = await navigator.serviceWorker.register("offline.js");
  const cache = await caches.open(scope);
  if (await cache.match(dataset.file)) return;
  const outdated = (await cache.keys()).filter((request) => request.url.endsWith(".bin"));
  await cache.addAll(["./", "manifest.json", "icon-192.png", "icon-512.png"]);
  await cache.put(dataset.file, new Response(files.packed));
  await Promise.all(outdated.map((request) => cache.delete(request)));
}

async function start() {
  const canvas = document.getElementById("canvas");
  if (!document.createElement("canvas").getContext("webgl")) {
    const advice = "Turn on graphics acceleration in its settings, or open this link in another browser.";
    return notices.fail("This browser cannot draw the game", `Sameseed needs WebGL. ${advice}`);
  }

  const opened = store.open();
  files.packed = await packedModule();
  const unpacked = new Blob([files.packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const response = new Response(unpacked, { headers: { "Content-Type": "application/wasm" } });
  const compiled = await WebAssembly.compileStreaming(response);
  workers.start(compiled);
  await Promise.all([program({ module_or_path: compiled }), opened]);

  await program.run(canvas);
  addEventListener("error", (event) => notices.crashed(event.message));
  canvas.addEventListener("webglcontextlost", () =>
    notices.fail("The picture was lost", "The browser took its graphics away.", [["Reload", () => location.reload()]]),
  );
  devices.listen(canvas);
  files.listen();
  address.listen();
  canvas.focus();
  // A site that cannot be kept still works while it can be reached.
  keepForOffline().catch(() => {});
}

const started = start().catch((error) =>
  notices.fail("Sameseed could not start", `The cause: ${error.message ?? error}`, [
    ["Try again", () => location.reload()],
  ]),
);

// For scripts: checks a recording's bytes, or a text that holds a code or a link.
globalThis.sameseed = {
  async verify(input, { audit = false } = {}) {
    await started;
    return workers.verify(typeof input === "string" ? new TextEncoder().encode(input) : new Uint8Array(input), audit);
  },
};
