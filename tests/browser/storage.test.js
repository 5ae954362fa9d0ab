// Nothing that is played is lost, whatever becomes of the tab or its storage.

import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { test } from "node:test";
import { desktop, desktopAt, desktopLines, inFolder, profile, useBrowser, visit } from "./harness.js";

useBrowser();

const SAVE = "#play=caverns-1.replay";
// The cave of seed 1 takes this many ticks to generate.
const READY = 4;

async function walking(context) {
  const player = await visit(context);
  await player.press("Tab", "s", "1", "Enter");
  await player.untilTick(READY);
  return player;
}

async function wait(player, turns) {
  const goal = (await player.tick()) + turns;
  await player.press(...Array(turns).fill("Space"));
  await player.untilTick(goal);
}

// The length of each game in a profile's library, by way of its archive and the desktop.
async function lengths(player, home) {
  await player.go("#library");
  const archive = await player.downloaded(() => player.press("e"));
  desktopAt(home)("library", "--import", archive);
  return desktopLines("verify", `${home}/replays`, "--json")
    .map((verdict) => verdict.ticks)
    .sort((one, other) => one - other);
}

test("a tab that is closed loses no move, and settings are kept", async (test) => {
  const context = await profile(test);
  const first = await walking(context);
  await first.press("F2", "ArrowLeft", "Escape");
  await wait(first, 3);
  await first.page.close();

  const second = await visit(context, SAVE);
  await second.until(new RegExp(`^Playing, tick ${READY + 3}$`));
  assert.match(await second.page.evaluate(() => localStorage["sameseed/settings.toml"]), /volume_percent = 60/);
});

test("a second tab cannot open the game that one is playing, until that is closed", async (test) => {
  const context = await profile(test);
  const first = await walking(context);
  const second = await visit(context, SAVE);
  await second.page.waitForURL((url) => url.hash === "");
  assert.equal(await second.status(), "Sameseed");

  await first.page.bringToFront();
  await wait(first, 2);
  await first.page.close();
  await second.page.waitForFunction(() => store.names().length && !store.isLockedElsewhere("caverns-1.replay"));
  await second.go(SAVE);
  await second.until(new RegExp(`^Playing, tick ${READY + 2}$`));
});

test("where there are no locks, two tabs that play one game each keep all of theirs", async (test) => {
  const context = await profile(test);
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const first = await walking(context);
  await wait(first, 1);
  const second = await visit(context, SAVE);
  await second.untilTick(READY + 1);

  await wait(second, 4);
  await first.page.bringToFront();
  await wait(first, 2);
  await Promise.all([first, second].map((player) => player.page.close()));
  assert.deepEqual(await lengths(await visit(context), "tabs"), [READY + 3, READY + 5]);
});

for (const [mishap, cause, script] of [
  [
    "refused",
    /refuses storage/,
    () =>
      (IDBFactory.prototype.open = () => {
        throw new DOMException("", "SecurityError");
      }),
  ],
  [
    "full",
    /storage is full/,
    () =>
      (IDBObjectStore.prototype.add = () => {
        throw new DOMException("", "QuotaExceededError");
      }),
  ],
]) {
  test(`if storage is ${mishap}, the game is offered as a file in play and after it`, async (test) => {
    const context = await profile(test);
    await context.addInitScript(script);
    const player = await walking(context);
    await wait(player, 2);
    assert.equal(desktop("verify", await player.downloaded(() => player.press("Escape", "Enter"))).ticks, READY + 2);

    await player.go("#title");
    await player.page.getByText(cause).waitFor();
    const file = await player.downloaded(() => player.page.getByRole("button", { name: "Download" }).click());
    assert.equal(desktop("verify", file).ticks, READY + 2);
  });
}

test("a crash ends in a page that offers the recording", async (test) => {
  const player = await walking(await profile(test));
  await wait(player, 2);
  await player.page.evaluate(
    () =>
      (WebGL2RenderingContext.prototype.drawElements = () => {
        throw new Error("<b>planted</b>");
      }),
  );

  await player.page.getByText("<b>planted</b>").waitFor();
  const file = await player.downloaded(() =>
    player.page.getByRole("button", { name: "Download the recording" }).click(),
  );
  assert.equal(desktop("verify", file).ticks, READY + 2);
});

test("a desktop's library is picked as one archive, and goes out again whole", async (test) => {
  const theirs = desktopAt("theirs");
  mkdirSync(inFolder("theirs/replays"), { recursive: true });
  for (const ticks of ["30", "50"]) {
    theirs("bot", "tactics", "--seed", ticks, "--ticks", ticks, "--out", `theirs/replays/${ticks}.replay`);
  }
  const { file } = theirs("library", "--export", "theirs.zip");

  const player = await visit(await profile(test), "#library");
  // Playwright takes a moment to start catching pickers.
  const picker = player.page.waitForEvent("filechooser");
  await player.frames();
  await player.press("f");
  await (await picker).setFiles(inFolder(file));
  await player.page.waitForFunction(() => store.names().length === 2);
  await player.page.reload();
  await player.loaded();
  assert.deepEqual(await lengths(player, "back"), [30, 50]);
});
