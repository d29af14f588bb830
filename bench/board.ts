import { join } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { range, sum } from '../src/common/collections';
import { head, openSchool, quantile, row } from './measure';
import { ADMIN, BenchServer } from './server';

const LOADS = 5;
const PICKS = 9;
const DRAG_STEPS = 120;
const SCROLL_STEPS = 90;
const RECORD_FRAMES = `window.frameTimes = []; cancelAnimationFrame(window.frame);
  (function next(at) { if (at) frameTimes.push(at); window.frame = requestAnimationFrame(next); })()`;

const UNTIL_RATED = `new Promise(function next(done) {
  document.querySelector('.badge') ? done() : requestAnimationFrame(() => next(done)) })`;

async function timeOf(act: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await act();
  return performance.now() - started;
}

async function frameGaps(page: Page, act: () => Promise<unknown>): Promise<number[]> {
  await page.evaluate(RECORD_FRAMES);
  await act();
  const times = await page.evaluate<number[]>('frameTimes');
  return times.slice(1).map((time, index) => time - times[index]);
}

export const launch = (): Promise<Browser> =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });

async function timeToOpen(browser: Browser, address: string): Promise<number> {
  const fresh = await browser.newPage();
  // Timed in the page, since Playwright looks at ever longer intervals.
  await fresh.addInitScript(`window.opened = new Promise(function next(done) {
    document.querySelector('.tile[data-session]') ? requestAnimationFrame(() => setTimeout(() => done(performance.now())))
      : requestAnimationFrame(() => next(done)) })`);
  await fresh.goto(`${address}&view=overview`);
  const time = await fresh.evaluate<number>('opened');
  await fresh.close();
  return time;
}

const addressOf = async (server: BenchServer, path: string): Promise<string> =>
  `${new URL(server.url).origin}/#token=${ADMIN}&school=${await server.solved(path)}`;

/** The times between frames while something scrolls by a row or two in each. */
async function scrolling(browser: Browser, address: string, selector: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(address);
  await page.locator(`${selector} a`).first().waitFor();
  await page.waitForTimeout(500);
  const gaps = await frameGaps(page, () =>
    page.evaluate(`(async () => { for (let step = 0; step < ${SCROLL_STEPS}; step++) {
      document.querySelector('${selector}').scrollTop += 40; await new Promise(requestAnimationFrame); } })()`),
  );
  await page.close();
  return gaps;
}

/** This build's overview and grid of lessons beside another build's overview, by turns. */
export function compareBoards(checkout: string, source: string): Promise<void> {
  const compare = async (...servers: BenchServer[]): Promise<void> => {
    const { path } = openSchool(source);
    const theirs = await addressOf(servers[0], path);
    const ours = await addressOf(servers[1], path);
    const browser = await launch();
    const views = [
      { name: 'the other’s overview', address: `${theirs}&view=overview`, selector: '.overview' },
      { name: 'our overview', address: `${ours}&view=overview`, selector: '.overview' },
      { name: 'our grid of lessons', address: `${ours}&page=data&kind=lessons`, selector: '.rdg' },
    ].map((view) => ({ ...view, loads: [] as number[], gaps: [] as number[] }));
    for (let turn = 0; turn < 3 * LOADS; turn++)
      for (const { address, selector, loads, gaps } of views) {
        if (selector === '.overview') loads.push(await timeToOpen(browser, address));
        if (turn < LOADS) gaps.push(...(await scrolling(browser, address, selector)));
      }
    await browser.close();
    head('view', 'opens (ms)', 'frame while scrolling, mean (ms)', '95% (ms)');
    for (const { name, loads, gaps } of views)
      row(
        name,
        quantile(loads, 0.5)?.toFixed(0) ?? '-',
        (sum(gaps) / gaps.length).toFixed(1),
        quantile(gaps, 0.95).toFixed(0),
      );
  };
  return BenchServer.run(
    (other) => BenchServer.run((own) => compare(other, own)),
    join(checkout, 'dist/src/cli/main.js'),
  );
}

/** The board in Chromium: opening the overview from nothing, picking a session up, and dragging it about. */
export function driveBoard(sources: string[]): Promise<void> {
  return BenchServer.run(async (server) => {
    const browser = await launch();
    head(
      'school',
      'overview opens (ms)',
      'slots rated (ms)',
      'frame at rest, 95% (ms)',
      'frame in a drag, 95% (ms)',
      'longest (ms)',
    );
    for (const { path, name } of sources.map(openSchool)) {
      const address = await addressOf(server, path);
      const loads: number[] = [];
      while (loads.length < LOADS) loads.push(await timeToOpen(browser, address));
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      await page.goto(address);
      const cards = page.locator('.week .card:not(.fixed) .face');
      const picks: number[] = [];
      for (const index of range(PICKS)) {
        await cards.nth(index).hover();
        picks.push(
          await timeOf(() =>
            page.mouse
              .down()
              .then(() => page.mouse.up())
              .then(() => page.evaluate(UNTIL_RATED)),
          ),
        );
        await page.keyboard.press('Escape');
      }
      const resting = await frameGaps(page, () => page.waitForTimeout(1000));
      await cards.first().hover();
      await page.mouse.down();
      const dragging = await frameGaps(page, () =>
        page.mouse
          .move(950, 600, { steps: DRAG_STEPS })
          .then(() => page.mouse.move(150, 400, { steps: DRAG_STEPS })),
      );
      await page.close();
      row(
        name,
        ...[
          quantile(loads, 0.5),
          quantile(picks, 0.5),
          quantile(resting, 0.95),
          quantile(dragging, 0.95),
          quantile(dragging, 1),
        ].map(Math.round),
      );
    }
    await browser.close();
  });
}
