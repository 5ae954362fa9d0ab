// Each game is played, outlasts a reload, and is the same game wherever its link is opened.

import assert from "node:assert/strict";
import { test } from "node:test";
import { desktop, desktopLines, host, profile, TABLET, useBrowser, visit } from "./harness.js";

useBrowser();

// Builds the blueprint that is in hand, on the first free tile along a row.
async function build(player, point, y) {
  const before = await player.tick();
  for (let x = 500; (await player.tick()) === before; x += 25) {
    assert.ok(x < 900, "the row has open ground");
    await point(x, y);
  }
}

// For each game on seed 1 at 1024 by 768: the tick at which it awaits the player, some play by the
// pointer alone, some more by keys, and the kinds of command that the player has then given.
const GAMES = {
  caverns: {
    ready: 4,
    async byPointer(player, point) {
      await point(608, 384);
      await player.untilTick(6);
    },
    async byKeys(player) {
      await player.press("Space");
      await player.untilTick(7);
    },
    commands: ["step", "wait"],
  },
  defense: {
    ready: 0,
    async byPointer(player, point) {
      await point(900, 740);
      await player.untilTick(1);
      await point(680, 740);
      await player.untilTick(3);
      await point(217, 716);
      await build(player, point, 450);
    },
    async byKeys(player) {
      await player.press("Space", "f", "f");
      await player.untilTick(40);
    },
    commands: ["claim", "pass", "use", "start_wave"],
  },
  evolution: {
    ready: 2,
    async byPointer(player, point) {
      await point(65, 401);
      await build(player, point, 400);
    },
    async byKeys(player) {
      await player.press("Space", "f", "f");
      await player.untilTick(40);
    },
    commands: ["build", "start_wave"],
  },
  tactics: {
    ready: 1,
    async byPointer(player, point) {
      await player.untilTitle(/deploy your party/);
      await point(665, 748);
      await player.untilTitle(/your move in turn 1/);
      await point(388, 243);
      // The first press on an enemy opens the forecast, and the next one strikes.
      for (let tries = 0; (await player.tick()) < 3; tries++) {
        assert.ok(tries < 50, "the enemy is attacked");
        await point(196, 243);
      }
    },
    async byKeys(player) {
      await player.untilTitle(/your move in turn 1/);
      await player.press("s", "z", "Space");
      await player.untilTitle(/your move in turn 2/);
    },
    commands: ["end_turn", "act"],
  },
  breach: {
    ready: 2,
    async byPointer(player, point) {
      await point(888, 741);
      await player.untilTick(4);
      await point(799, 95);
      await point(217, 202);
      await point(888, 741);
      await player.untilTick(105);
    },
    async byKeys(player) {
      await player.untilTitle(/plan turn 2/);
      await player.press("Tab", "d", "Enter");
      await player.untilTick(207);
    },
    commands: ["draft", "commit"],
  },
};

Object.entries(GAMES).forEach(([game, { ready, byPointer, byKeys, commands }], index) => {
  test(`${game} is played by clicks and keys, reloaded, and opened elsewhere`, async (test) => {
    const player = await visit(await profile(test, { viewport: TABLET.viewport }));
    await player.press("Tab", String(index + 1), "s", "1", "Enter");
    await player.untilTick(ready);
    await byPointer(player, player.click.bind(player));

    const played = await player.tick();
    await player.page.reload();
    await player.untilTick(played);
    assert.equal(player.page.url(), `${host.url}#play=${game}-1.replay`);
    await byKeys(player);

    await player.go("#library");
    const link = await player.copied(() => player.press("k"));
    const { hash, ticks } = desktop("verify", "--audit", link);
    const given = desktopLines("export", link).filter((line) => line.command && !line.side);
    const kinds = given.map(({ command }) => (typeof command === "string" ? command : Object.keys(command)[0]));
    assert.deepEqual([...new Set(kinds)], commands);

    const friend = await visit(await profile(test), link.slice(host.url.length));
    await friend.until(new RegExp(`of ${ticks}: Audited`));
    const file = await friend.downloaded(() => friend.press("o", "p", "o", "f"));
    assert.equal(desktop("verify", file).hash, hash);
  });

  test(`${game} is played by touch on a tablet`, async (test) => {
    const start = desktop("bot", game, "--seed", "1", "--ticks", "1", "--out", `${game}-start.replay`).file;
    const player = await visit(await profile(test, TABLET), `#${desktop("share", "--challenge", start).code}`);
    await player.untilTick(ready);
    await byPointer(player, player.tap.bind(player));
  });
});

test("a button is heard, and the seed browser finds seeds in its workers", async (test) => {
  const context = await profile(test);
  await context.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function () {
      globalThis.loudest = Math.max(...this.buffer.getChannelData(0));
      start.call(this);
    };
  });
  const player = await visit(context);
  while (!(await player.page.evaluate(() => globalThis.loudest > 0))) await player.press("Tab");

  await player.press("f", "s", ..."camps==1", "Enter");
  const [wanted] = desktopLines("search", "caverns", "--where", "camps==1", "--limit", "1", "--json");
  while (!(await player.status()).startsWith("Playing")) await player.press("p");
  assert.equal(player.page.url(), `${host.url}#play=caverns-${wanted.seed}.replay`);
});

test("a game's music is queued in stretches that join at the very sample, until it is left", async (test) => {
  const context = await profile(test);
  await context.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    globalThis.stretches = [];
    AudioBufferSourceNode.prototype.start = function (when) {
      const [samples, first] = [this.buffer.getChannelData(0), Math.round(when * this.context.sampleRate)];
      if (when) stretches.push({ first, end: first + samples.length, peak: Math.max(...samples) });
      start.call(this, when);
    };
  });
  const player = await visit(context);
  await player.press("Tab", "1", "s", "1", "Enter");
  await player.page.waitForFunction(() => stretches.length > 30);
  await player.press("Escape", "l");
  await player.page.waitForFunction(() => stretches.at(-1).peak < 0.002);

  const heard = await player.page.evaluate(() => stretches);
  const gaps = heard.slice(1).map(({ first }, nth) => first - heard[nth].end);
  // A machine that is busy may starve it for a moment, but two stretches never overlap.
  assert.ok(gaps.every((gap) => gap >= 0) && gaps.filter((gap) => gap === 0).length > gaps.length / 2, String(gaps));
  assert.ok(heard.some(({ peak }) => peak > 0.02) && heard.every(({ peak }) => peak < 0.5));
});

test("a daily is sent, raced through a reload, reviewed and answered", async (test) => {
  const concede = async (player) => {
    await player.untilTitle(/draft a squad/);
    await player.untilTick(2);
    await player.press("Enter");
    await player.untilTitle(/plan turn 1/);
    await player.untilTick(4);
    await player.press("q", "y");
    await player.until(/^The ending/);
  };
  const ada = await visit(await profile(test));
  await ada.press("5");
  await concede(ada);
  const message = await ada.copied(() => ada.press("p", "A", "d", "a", "Enter"));
  assert.match(message, /^Sameseed Breach: Daily of .*\n0 \(par [\d,]+\) .*, first attempt\nhttp/);
  assert.equal(desktop("info", message).player, "Ada");
  await ada.page.close();

  const bo = await visit(await profile(test), message.slice(message.indexOf("#")));
  await bo.until(/^Race it or watch.*Audited/);
  await bo.press("Enter");
  await bo.untilTitle(/draft a squad/);
  await bo.page.reload();
  await concede(bo);
  assert.match(await bo.copied(() => bo.press("p", "Enter")), /\nAda scored just the same.\nhttp/);

  // The review stops at the concession, which is its only mistake.
  await bo.press("u");
  await bo.until(/reviewed, with 1 marked/);
});
