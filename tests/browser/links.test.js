// Links, files and pages, into the browser and out of it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  desktop,
  desktopAt,
  inFolder,
  golden,
  host,
  PHONE,
  Player,
  profile,
  ROOT,
  SITE,
  useBrowser,
  visit,
} from "./harness.js";

useBrowser();

const DUEL = golden("breach-duel");
const codeOf = (file) => desktop("share", file).code;

test("every golden recording passes its audit with its golden hash, and a damaged one does not", async (test) => {
  const player = await visit(await profile(test), "#sameseed-r2-0");
  const names = readdirSync(path.join(ROOT, "replays")).filter((name) => name.endsWith(".replay"));
  assert.ok(names.length >= 20);

  for (const name of names.map((name) => path.basename(name, ".replay"))) {
    const [, hash] = readFileSync(path.join(ROOT, "golden", `${name}.snap`), "utf8").match(/^final hash (\w+)/m);
    assert.equal((await player.verify(readFileSync(golden(name)), { audit: true })).hash, hash, name);
  }
  assert.match((await player.verify(readFileSync(DUEL).subarray(0, -9))).error, /cut short/);
});

test("a first visit takes under 5 MB, and the site then works with no network", async (test) => {
  host.sentBytes = 0;
  const player = await visit(await profile(test), `#${codeOf(DUEL)}`);
  await player.untilTick(5);
  while (!(await player.page.evaluate(isKept))) await player.frames();
  assert.ok(host.sentBytes < 5e6, `${host.sentBytes} bytes`);

  const session = await player.page.context().newCDPSession(player.page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter((error) => error.errorId !== "in-incognito"),
    [],
  );

  host.isDown = true;
  test.after(() => (host.isDown = false));
  await player.page.reload();
  await player.untilTick(5);
});

async function isKept() {
  const { scope } = await navigator.serviceWorker.ready;
  return (await (await caches.open(scope)).keys()).some((request) => request.url.endsWith(".bin"));
}

test("Back, Forward, a reload and a changed link each lead where they should", async (test) => {
  const player = await visit(await profile(test), `#${codeOf(DUEL)}&t=50`);
  await player.until(/^Watching, tick 50 .*Audited/);
  await player.press("o", "o");
  await player.until(/^Playing/);

  await player.page.goBack();
  await player.until(/^Watching, tick 50 /);
  await player.page.reload();
  await player.until(/^Watching, tick 50 /);
  await player.page.goForward();
  await player.until(/^Playing/);

  host.extras.set("a%20game.replay", readFileSync(golden("caverns-explorer")));
  await player.go(`#file=${encodeURIComponent(`${host.url}a game.replay`)}&t=70`);
  await player.until(/^Watching, tick 70 of 2500/);
  await player.press("Escape");
  assert.equal(player.page.url(), host.url);
});

test("a link plays in a frame, and adds nothing to its page's history", async (test) => {
  const frame = `<iframe src="./#${codeOf(DUEL)}" width="640" height="360"></iframe>`;
  host.extras.set("blog.html", Buffer.from(frame));
  const page = await (await profile(test)).newPage();
  await page.goto(`${host.url}blog.html`);
  const [player, entries] = [new Player(page, page.frames()[1]), await page.evaluate(() => history.length)];

  await player.untilTick(5);
  await player.click(380, 334);
  await player.until(/^Sameseed$/);
  assert.equal(await page.evaluate(() => history.length), entries);
});

test("a dropped recording is saved as a page that plays from disk, with its name as text", async (test) => {
  const name = "</script><img src=x onerror=alert(1)>";
  const { file } = desktop("bot", "caverns", "--seed", name, "--name", name, "--ticks", "90", "--out", "odd.replay");
  const player = await visit(await profile(test));
  await player.drop("odd.replay", readFileSync(inFolder(file)));
  await player.until(/of 90: Audited/);
  const saved = await player.downloaded(() => player.press("p", "o", "w"));

  const reader = new Player(await (await profile(test, { offline: true })).newPage());
  await reader.page.goto(pathToFileURL(saved).href);
  await reader.until(/of 90: Audited/);
  assert.equal(await reader.page.title(), `Caverns: ${name} - Sameseed`);
  assert.equal(await reader.page.locator("img").count(), 0);

  await reader.page.goto(`${pathToFileURL(path.join(SITE, "sameseed.html"))}#${codeOf(DUEL)}`);
  await reader.until(/Audited/);
});

test("a link is pasted by keys or by the button, and a picture and a GIF are downloaded", async (test) => {
  const player = await visit(await profile(test));
  for (const key of ["Control+v", "v"]) {
    await player.go("#title");
    await player.page.evaluate((text) => navigator.clipboard.writeText(text), `See ${host.url}#${codeOf(DUEL)}&t=9!`);
    await player.press(key);
    await player.until(/^Watching, tick 9 .*Audited/);
  }

  const start = async (...keys) =>
    readFileSync(await player.downloaded(() => player.press(...keys))).toString("latin1", 0, 4);
  assert.equal(await start("p", "p"), "\x89PNG");
  assert.equal(await start(".", ".", "]", "Enter"), "GIF8");
});

test("a phone watches and shares by touch, upright and on its side", async (test) => {
  const code = codeOf(DUEL);
  const player = await visit(await profile(test, PHONE), `#${code}&t=20`);
  await player.until(/tick 20 .*Audited/);

  await player.tap(150, 758);
  await player.untilTick(21);
  await player.tap(320, 810);
  assert.equal(await player.copied(() => player.tap(195, 268)), `${host.url}#${code}`);

  await player.page.setViewportSize({ width: 844, height: 390 });
  await player.frames();
  await player.tap(785, 355);
  assert.equal(await player.copied(() => player.tap(260, 125)), `${host.url}#${code}`);
});

test("a bad link, a missing file and a browser with no WebGL each get a plain message", async (test) => {
  const context = await profile(test);
  const player = await visit(context, `#${codeOf(DUEL).slice(0, -7)}`);
  await player.until(/cut short by 7 characters/);
  await player.go("#file=nothing.replay");
  await player.until(/its server answered 404/);
  await player.go("#file=javascript:alert(1)");
  await player.until(/not a web address/);

  await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await player.page.reload();
  await player.page.getByText("Sameseed needs WebGL").waitFor();
});

test("a match by link is played against the desktop, across a reload", async (test) => {
  const bot = (...words) => desktopAt("correspondent")(...words, "--bot", "camper");
  const invitation = bot("invite", "--seed", "1", "--option", "turns=1");
  const player = await visit(await profile(test), `#${invitation.code}`);
  await player.untilTitle(/Who is playing/);
  await player.press("B", "o", "Enter");
  await player.untilTitle(/draft a squad/);
  await player.press("Enter");
  await player.untilTitle(/Send your link/);
  await player.go(`#${bot("turn", await player.copied(() => player.press("c"))).code}`);
  await player.untilTitle(/plan turn 1/);
  await player.press("Tab", "d", "Enter");
  await player.untilTitle(/Send your link/);
  const message = await player.copied(() => player.press("c"));
  assert.ok(message.includes(`${host.url}#sameseed-t2-`));

  await player.page.reload();
  await player.loaded();
  await player.untilTitle(/Send your link/);
  assert.equal(await player.copied(() => player.press("c")), message);

  const last = bot("turn", message);
  assert.deepEqual([last.rival, last.turn], ["Bo", "over"]);
  await player.go(`#${last.code}`);
  await player.untilTitle(/watching turn 1/);
  await player.press("Enter");
  await player.untilTitle(/the match is over/);
  await player.frames(60);
  const shared = await player.copied(() => player.press("k"));
  assert.equal(desktop("verify", shared, "--audit").hash, desktop("verify", last.file).hash);
});
