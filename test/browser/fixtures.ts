import { readFileSync } from 'node:fs';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { Client, closeAll } from '../support/client';
import { newDatabase, serve } from '../support/processes';

interface Fixtures {
  /** A browser of its own at an address. Its script errors, and requests to elsewhere, fail the test. */
  visit: (url: string, options?: object) => Promise<Page>;
  /** A school, as the holder of a token. */
  open: (client: Client, route: Record<string, string>, options?: object) => Promise<Page>;
}

export const test = base.extend<Fixtures, { admin: Client }>({
  admin: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      await use(new Client((await serve({ DATABASE_URL: await newDatabase() })).origin));
      await closeAll();
    },
    { scope: 'worker' },
  ],
  visit: async ({ browser }, use) => {
    const faults: string[] = [];
    await use(async (url, options) => {
      const page = await (await browser.newContext(options)).newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on(
        'request',
        (request) =>
          /^(https?:\/\/127\.0\.0\.1|blob:|data:)/.test(request.url()) || faults.push(request.url()),
      );
      page.on('dialog', (dialog) =>
        dialog.type() === 'alert' ? faults.push(dialog.message()) : dialog.accept(),
      );
      await page.goto(url);
      return page;
    });
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults).toEqual([]);
  },
  open: ({ visit }, use) =>
    use((client, route, options) =>
      visit(`${client.origin}/#${new URLSearchParams({ token: client.token, ...route })}`, options),
    ),
});

/** A session's card by its subject and a part of its description, such as "Mon, period 1". */
export const card = (page: Page, subject: string, where = ','): Locator =>
  page.locator(`.face[title^="${subject},"][title*="${where}"]`);
export const slotAt = (page: Page, slot: string): Locator => page.locator(`[data-slot="${slot}"]`);
export const button = (page: Page | Locator, name: string | RegExp): Locator =>
  page.getByRole('button', { name, exact: true });
export const link = (page: Page | Locator, name: string | RegExp): Locator =>
  page.getByRole('link', { name, exact: true });

/** A row of a grid by its key, and a cell of it by its column. */
export const rowOf = (page: Page, key: string): Locator =>
  page.getByRole('row').filter({ has: link(page, key) });
export async function cellOf(row: Locator, column: string): Promise<Locator> {
  const index = await row
    .page()
    .getByRole('columnheader', { name: column, exact: true })
    .getAttribute('aria-colindex');
  return row.locator(`[aria-colindex="${index}"]`);
}

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

export async function seriousFindings(page: Page): Promise<string[]> {
  const { violations }: any = await page.evaluate(`${AXE}; axe.run({ resultTypes: ['violations'] })`);
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

export async function drag(
  page: Page,
  from: Locator,
  to: Locator,
  whileHeld?: () => Promise<void>,
): Promise<void> {
  await from.hover({ position: { x: 12, y: 12 } });
  await page.mouse.down();
  const { x, y, width, height } = (await to.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 8 });
  await whileHeld?.();
  await page.mouse.up();
  // The drag library swallows clicks for a moment after a drop.
  await page.waitForFunction(
    () =>
      new Promise((resolve) => {
        const probe = document.body.appendChild(document.createElement('i'));
        let hasArrived = false;
        probe.onclick = () => (hasArrived = true);
        probe.click();
        probe.remove();
        resolve(hasArrived);
      }),
  );
}

/** Two days of five periods. Class a has x and y with teacher P, and z with Q; class b has w with Q. */
export function tinySchool(fields: object = {}): any {
  const lesson = (id: string, own: string, teacher: string) => ({
    id,
    subjects: [id],
    classes: [own],
    teachers: [teacher],
    sessions: [1],
  });
  return {
    format: 'stecktafel-school/1',
    name: 'Tiny',
    week: { days: ['Mon', 'Tue'], periods: 5 },
    subjects: ['x', 'y', 'z', 'w'].map((id) => ({ id })),
    teachers: [{ id: 'P' }, { id: 'Q' }],
    classes: [{ id: 'a' }, { id: 'b' }],
    lessons: [lesson('x', 'a', 'P'), lesson('y', 'a', 'P'), lesson('z', 'a', 'Q'), lesson('w', 'b', 'Q')],
    ...fields,
  };
}

export const TINY_TIMETABLE = {
  format: 'stecktafel-timetable/1',
  sessions: [
    ['x', 'Mon', 1],
    ['y', 'Mon', 2],
    ['z', 'Mon', 3],
    ['w', 'Tue', 1],
  ].map(([lesson, day, period]) => ({ lesson, day, period, length: 1 })),
};

/** Under another name, since the server that the tests share has the example itself. */
export const exampleCopy = (): object => ({
  ...JSON.parse(readFileSync('examples/school.json', 'utf8')),
  name: 'A copy',
});

export const upload = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
});
