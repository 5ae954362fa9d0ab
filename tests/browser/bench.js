// The browser's figures in docs/performance.md. `.ci/bench browser` runs it beside a release build.

import { readFileSync } from "node:fs";
import { desktop, inFolder, golden, host, Player, profile, setUp, tearDown, visit } from "./harness.js";

const RUNS = 5;
// Chromium compiles a function well only once it has run for some time.
const WARM_UP_SECONDS = 0.3;
const RECORDINGS = ["caverns-explorer", "defense-run", "evolution-endless", "tactics-climb", "breach-dark"];
const median = (numbers) => numbers.sort((one, other) => one - other)[numbers.length >> 1];

async function inProfile(work) {
  let close;
  const result = await work(await profile({ after: (hook) => (close = hook) }));
  await close();
  return result;
}

async function medianOf(measure) {
  const results = [];
  while (results.length < RUNS) results.push(await measure());
  return median(results);
}

// Notes how long the page's own script takes over each frame, and when the second tick is shown.
function observe() {
  const request = requestAnimationFrame;
  globalThis.frameTimes = [];
  globalThis.requestAnimationFrame = (frame) =>
    request((time) => {
      const began = performance.now();
      frame(time);
      frameTimes.push(performance.now() - began);
      if (document.querySelector("canvas").ariaLabel.match(/tick (\d+)/)?.[1] >= 2)
        globalThis.movedAt ??= performance.now();
    });
}

async function opening(code) {
  return inProfile(async (context) => {
    await context.addInitScript(observe);
    const player = new Player(await context.newPage());
    await player.page.goto(`${host.url}#${code}`);
    await player.untilTick(2);
    await player.frames(2);
    const moved = await player.page.evaluate(() => ((frameTimes.length = 0), movedAt));
    await player.until(/Audited/);
    await player.frames(10);
    return { moved, longest: await player.page.evaluate(() => Math.max(...frameTimes)) };
  });
}

// The time that `verify` reports for one file, which leaves out starting the process.
function onDesktop(file, audit) {
  desktop("verify", file, "--junit", "times.xml", "--force", ...(audit ? ["--audit"] : []));
  return Number(readFileSync(inFolder("times.xml"), "utf8").match(/<testcase [^>]*time="([\d.]+)"/)[1]);
}

await setUp();
console.log("recording, moving after ms, longest frame while it is rebuilt ms");
for (const name of RECORDINGS) {
  const { code } = desktop("share", golden(name));
  const runs = [await opening(code), await opening(code), await opening(code)];
  console.log(
    name,
    median(runs.map((run) => run.moved)).toFixed(),
    Math.max(...runs.map((run) => run.longest)).toFixed(),
  );
}

console.log("\nrecording, work, browser ms at first, browser ms once warm, desktop ms on one core, ratio");
process.env.RAYON_NUM_THREADS = "1";
await inProfile(async (context) => {
  const player = await visit(context, "#sameseed-r2-0");
  // Drawing in software would take the cores from the worker.
  await player.page.evaluate(() => (globalThis.requestAnimationFrame = () => 0));
  for (const name of RECORDINGS) {
    for (const audit of [false, true]) {
      const once = async () => (await player.verify(readFileSync(golden(name)), { audit })).seconds;
      const first = await once();
      for (let spent = first; spent < WARM_UP_SECONDS;) spent += await once();
      const here = await medianOf(once);
      const there = await medianOf(() => onDesktop(golden(name), audit));
      console.log(
        name,
        audit ? "audit" : "verify",
        (first * 1e3).toFixed(1),
        (here * 1e3).toFixed(1),
        (there * 1e3).toFixed(1),
        (here / there).toFixed(2),
      );
    }
  }
});
await tearDown();
