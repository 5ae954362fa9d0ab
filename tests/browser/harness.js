// A static host, a browser, and a player's hands and eyes. `.ci/browser` sets the variables that it reads.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const SITE = process.env.SAMESEED_WEB ?? path.join(ROOT, "target/web");
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const TABLET = { viewport: { width: 1024, height: 768 }, hasTouch: true, isMobile: true };
const PROGRAM = process.env.SAMESEED_PROGRAM ?? path.join(ROOT, "target/debug/sameseed");
const PATIENCE_MS = 90_000;
// The site must work under any path.
const PREFIX = "/some/where/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".json": "application/json" };

const folder = mkdtempSync(path.join(tmpdir(), "sameseed-"));
export const inFolder = (name) => path.join(folder, name);
export const golden = (name) => path.join(ROOT, "replays", `${name}.replay`);
// `extras` are served beside the site's files, by name.
export const host = { url: undefined, extras: new Map(), sentBytes: 0, isDown: false };
let browser;

const server = createServer((request, response) => {
  if (host.isDown) return request.socket.destroy();
  const name = request.url.replace(PREFIX, "") || "index.html";
  try {
    const bytes = host.extras.get(name) ?? readFileSync(path.join(SITE, path.basename(name)));
    host.sentBytes += bytes.length;
    response.writeHead(200, { "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream" }).end(bytes);
  } catch {
    response.writeHead(404).end();
  }
});

export async function setUp() {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
}

export async function tearDown() {
  await browser.close();
  server.close();
  server.closeAllConnections();
  rmSync(folder, { recursive: true });
}

export function useBrowser() {
  before(setUp);
  after(tearDown);
}

function run(home, words) {
  const env = { ...process.env, SAMESEED_HOME: path.join(folder, home) };
  return execFileSync(PROGRAM, words, { cwd: folder, encoding: "utf8", env });
}

// The desktop program, with a home of some name. It runs in `folder`, and gives its result.
export const desktopAt =
  (home) =>
  (...words) =>
    JSON.parse(run(home, [...words, "--json"]));
export const desktop = desktopAt("home");

// Like `desktop`, for a command that prints many lines of JSON.
export const desktopLines = (...words) => run("home", words).trim().split("\n").map(JSON.parse);

// A fresh profile, which is closed when the test ends. Nothing may leave for any other host.
export async function profile(test, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1024, height: 640 }, ...options });
  const strays = [];
  context.on("request", (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(host.url)) strays.push(request.url());
  });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  test.after(async () => {
    await context.close();
    if (strays.length) throw new Error(`requests left the site: ${strays}`);
  });
  return context;
}

export async function visit(context, fragment = "") {
  const player = new Player(await context.newPage());
  await player.page.goto(host.url + fragment);
  await player.loaded();
  return player;
}

export class Player {
  // The game may be in a `frame` of the page.
  constructor(page, frame = page) {
    Object.assign(this, { page, frame });
  }

  async loaded() {
    await this.frame.locator("#loading").waitFor({ state: "hidden" });
    await this.frames();
  }

  // The program takes one press a frame.
  frames(count = 4) {
    return this.frame.evaluate(async (count) => {
      while (count--) await new Promise(requestAnimationFrame);
    }, count);
  }

  status() {
    return this.frame.getAttribute("canvas", "aria-label");
  }

  async tick() {
    return Number((await this.status()).match(/tick (\d+)/)[1]);
  }

  // Waits for the status, which is what a screen reader is told.
  async until(pattern) {
    const matches = (source) => new RegExp(source).test(document.querySelector("canvas")?.ariaLabel);
    await this.frame.waitForFunction(matches, pattern.source).catch(async () => {
      throw new Error(`no ${pattern} in "${await this.status()}"`);
    });
  }

  async untilTitle(pattern) {
    await this.frame.waitForFunction((source) => new RegExp(source).test(document.title), pattern.source);
  }

  // Changes what follows the `#`.
  async go(fragment) {
    await this.page.goto(host.url + fragment);
    await this.frames(8);
  }

  async untilTick(least) {
    const hasCome = (least) => document.querySelector("canvas")?.ariaLabel.match(/tick (\d+)/)?.[1] >= least;
    await this.frame.waitForFunction(hasCome, least).catch(async () => {
      throw new Error(`no tick ${least} in "${await this.status()}"`);
    });
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.frames();
    }
  }

  async click(x, y) {
    await this.page.mouse.move(x, y);
    await this.frames(2);
    await this.page.mouse.click(x, y);
    await this.frames();
  }

  async tap(x, y) {
    await this.page.touchscreen.tap(x, y);
    await this.frames();
  }

  // Does something that copies, and gives the text.
  async copied(act) {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await act();
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await this.frames()) {
      const text = await this.page.evaluate(() => navigator.clipboard.readText());
      if (text) return text;
    }
    throw new Error("nothing was copied");
  }

  // Does something that downloads, and gives the file's path.
  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    const file = path.join(folder, download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  async drop(name, bytes) {
    await this.page.evaluate(
      ([name, numbers]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(numbers)], name));
        document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, [...bytes]],
    );
  }

  verify(input, options) {
    const sent = typeof input === "string" ? input : [...input];
    return this.frame.evaluate(([input, options]) => sameseed.verify(input, options), [sent, options]);
  }
}
