import { chromium, type Page } from '@playwright/test';
import { range } from '../src/common/collections';
import { head, openSchool, quantile, row } from './measure';
import { ADMIN, BenchServer } from './server';

const [LOADS, PICKS, DRAG_STEPS] = [5, 9, 120];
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

/** The board in Chromium: opening the overview from nothing, picking a session up, and dragging it about. */
export function driveBoard(sources: string[]): Promise<void> {
  return BenchServer.run(async (server) => {
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
    head(
      'school',
      'overview opens (ms)',
      'slots rated (ms)',
      'frame at rest, 95% (ms)',
      'frame in a drag, 95% (ms)',
      'longest (ms)',
    );
    for (const { path, name } of sources.map(openSchool)) {
      const address = `${new URL(server.url).origin}/#token=${ADMIN}&school=${await server.solved(path)}`;
      const loads: number[] = [];
      while (loads.length < LOADS) {
        const fresh = await browser.newPage();
        loads.push(
          await timeOf(() =>
            fresh
              .goto(`${address}&view=overview`)
              .then(() => fresh.locator('.tile[data-session]').first().waitFor()),
          ),
        );
        await fresh.close();
      }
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
