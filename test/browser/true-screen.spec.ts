import { resolve } from 'node:path';
import { expect, type Request } from '@playwright/test';
import { addDays, dayAt } from '../../src/common/dates';
import { Client } from '../support/client';
import {
  button,
  card,
  cellOf,
  link,
  rowOf,
  seriousFindings,
  test,
  TINY_TIMETABLE,
  tinySchool,
} from './fixtures';

test('a proof names the blocks, shows the best attempt, and its allowance is kept on adopting @firefox', async ({
  admin,
  open,
}) => {
  const blocked = [1, 2, 3, 4, 5].map((period) => ({ day: 'Tue', period }));
  const lessons = [{ id: 'x', subjects: ['x'], classes: ['a'], teachers: ['P'], sessions: [1, 1] }];
  const school = await admin.import(tinySchool({ teachers: [{ id: 'P', blocked }], lessons }));
  const page = await open(admin, { school, page: 'solve' });
  await button(page, 'Solve').click();
  await expect(page.getByText('since teacher P is blocked on Tue')).toHaveCount(2);
  await expect(link(page, 'P')).toHaveCount(2);
  await expect(page.getByRole('heading', { name: 'The timetable that breaks least' })).toBeVisible();
  await button(page, 'Solve with this allowed').click();
  await expect(page.getByRole('heading', { name: 'Solved' })).toBeVisible();
  await button(page, 'Adopt').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('would be valid');
  const cost = /to (\d+)\./.exec(await dialog.innerText())![1];
  expect(await seriousFindings(page)).toEqual([]);
  await dialog.getByLabel('Make them the school’s').uncheck();
  await expect(button(dialog, 'Adopt with its broken rules')).toBeVisible();
  await dialog.getByLabel('Make them the school’s').check();
  await button(dialog, 'Adopt').click();
  await expect(page.getByText('The timetable is valid')).toBeVisible();
  await expect(page.locator('.costs .total td')).toHaveText(cost);
  await link(page, 'Solve').click();
  await link(page, /^Impossible/).click();
  await expect(page.getByText('this proof may no longer hold')).toBeVisible();
});

test('a timetable that is made while one looks at the data is there on coming back', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool());
  const page = await open(admin, { school });
  await button(page, 'Make a timetable').dblclick();
  await link(page, 'Data').click();
  await expect.poll(() => admin.school(school, 'runs { status }')).toEqual({ runs: [{ status: 'SOLVED' }] });
  await link(page, 'Board').click();
  await expect(page.getByText('The timetable is valid')).toBeVisible();
});

test('Quality’s gaps are those that the week marks, and a burden opens to its causes', async ({
  admin,
  open,
}) => {
  const sessions = TINY_TIMETABLE.sessions.map((own) => (own.lesson === 'y' ? { ...own, period: 5 } : own));
  const week = { days: ['Mon', 'Tue'], periods: 5, lunch: { first: 4, last: 4 } };
  const standby = [{ teacher: 'P', day: 'Mon', period: 2 }];
  const school = await admin.import(tinySchool({ week, weights: { teacherGaps: 3 } }), {
    ...TINY_TIMETABLE,
    sessions,
    standby,
  });
  const page = await open(admin, { school, page: 'quality' });
  const row = page.getByRole('row').filter({ has: link(page, 'P') });
  await expect(row.getByRole('cell')).toHaveText(['2', '1', '1', '1', '0', /^6/]);
  await row.getByText('6', { exact: true }).click();
  await expect(row.getByText('Teacher gaps: 6')).toBeVisible();
  await link(row, '1').click();
  await expect(page.locator('.slot.gap')).toHaveCount(1);
});

test('each publication has its state and its own paper, and both follow a colleague @firefox', async ({
  admin,
  open,
}) => {
  const schoolId = await admin.import(tinySchool(), TINY_TIMETABLE);
  const planner = await admin.planner('Watcher', schoolId);
  const page = await open(planner, { school: schoolId, page: 'export' });
  const states = page.getByRole('main').getByRole('status').getByRole('listitem');
  await expect(page.getByText('Nothing is published yet.')).toBeVisible();
  await admin.mutate('timetablePublish', { schoolId, firstDay: addDays(dayAt(new Date()), 40) });
  await expect(states).toHaveText([/^Begins on .*It is up to date/]);
  await admin.mutate('sessionsSwap', {
    schoolId,
    first: { lesson: 'x', session: 1 },
    second: { lesson: 'y', session: 1 },
  });
  await expect(page.getByText('phones show the timetable that was published for then')).toBeVisible();
  const paper = page.frameLocator('iframe').locator('footer').first();
  await button(page, 'Print').click();
  await expect(paper).toHaveText('Working timetable, not published');
  await button(page, 'Publish').click();
  await expect(states).toHaveText([/^Begins on .*changes since/, /^Valid from the start.*up to date/]);
  await page.getByLabel('Timetable to hand out').selectOption({ index: 2 });
  await button(page, 'Print').click();
  await expect(paper).toContainText('Valid from');

  await admin.mutate('memberSet', { schoolId, plannerId: planner.id, role: '`VIEWER`' });
  await expect(page.getByText('Read only')).toBeVisible();
  await expect(button(page, 'Withdraw')).toHaveCount(0);
});

test('what cannot be undone asks first, and a double click acts once', async ({ admin, open }) => {
  const schoolId = await admin.import(tinySchool(), TINY_TIMETABLE);
  const member = await admin.planner('Member', schoolId);
  const page = await open(await admin.planner('Owner', schoolId, 'OWNER'), { school: schoolId });
  const questions: string[] = [];
  page.removeAllListeners('dialog');
  page.on('dialog', (dialog) =>
    questions.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept(),
  );
  await button(page, 'Pin: x').dblclick();
  await expect(card(page, 'x', 'pinned')).toBeVisible();
  await button(page, 'Unpin all').click();
  await link(page, 'Print and export').click();
  await button(page, 'Make 2 links').dblclick();
  await expect(page.locator('.slip')).toHaveCount(2);
  await link(page, 'People').click();
  await button(page, 'New sign-in link').click();
  const secret = (await page.getByLabel('Send this link').inputValue()).split('token=')[1];
  await link(page, 'Print and export').click();
  const old = await page.locator('.slip a').first().innerText();
  await button(page, 'Remake these 2 links').click();
  await expect(page.locator('.slip a').first()).not.toHaveText(old);
  await expect(page.locator('.slip')).toHaveCount(2);
  await button(page, 'Revoke these 2 links').click();
  await expect(page.locator('.slip')).toHaveCount(0);
  expect(questions).toEqual([
    expect.stringContaining('also those that the school had before'),
    expect.stringContaining('Make new ones?'),
    expect.stringContaining('All 2 links'),
  ]);
  expect(await admin.school(schoolId, 'revision calendarLinks { id }')).toEqual({
    revision: 2,
    calendarLinks: [],
  });
  expect(await new Client(admin.origin, secret).ask('{ me { id } }')).toEqual({ id: member.id });
});

test('refusals stand beside their field in the form’s words, and a shorter week has a way on', async ({
  admin,
  open,
}) => {
  const times = [8, 9, 10, 11, 12].map((hour) => ({
    start: `${hour}:00`.padStart(5, '0'),
    end: `${hour}:45`.padStart(5, '0'),
  }));
  const limits = [{ rule: 'lunchBreak', value: 1, periods: { first: 3, last: 5 } }];
  const teachers = [
    { id: 'P', blocked: [{ day: 'Mon', period: 5 }], limits },
    { id: 'Q', limits },
  ];
  const school = await admin.import(
    tinySchool({ week: { days: ['Mon', 'Tue'], periods: 5, times }, teachers }),
  );
  const page = await open(admin, { school, page: 'data' });
  await page.getByText('Clock times and names').click();
  await page.getByLabel('Period 2 starts').fill('08:10');
  await button(page, 'Save').click();
  await expect(page.locator('fieldset .bad')).toHaveText(
    '⚠ Periods and clock times, row 2: starts at 08:10, before the period before it ends',
  );
  await page.getByLabel('Period 2 starts').fill('09:00');
  await expect(page.getByRole('alert')).toBeHidden();
  await page.getByLabel('Periods a day', { exact: true }).fill('4');
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('Teacher P, Blocked: period 5 is outside the week');
  await expect(page.getByRole('main')).not.toContainText('[');
  await button(page, 'Drop what no longer fits, and save').click();
  await expect(page.getByLabel('Latest period')).toHaveValue('4');
  await button(page, 'Give them the school’s').click();
  await expect(page.getByLabel('Latest period')).toBeHidden();
  await link(page, /^Lessons/).click();
  await (await cellOf(rowOf(page, 'x'), 'Weekly periods')).click();
  await page.keyboard.press('Delete');
  await expect(page.getByRole('alert')).toContainText('needs at least one period');
  await link(page, 'History').click();
  await expect(page.locator('.history')).toContainText('Changed the settings: Periods a day');
});

test('a folder is imported by a real drop', async ({ admin, open }) => {
  const page = await open(admin, {});
  const zone = page.getByText('Drop files or a folder here');
  await zone.scrollIntoViewIfNeeded();
  const { x, y } = (await zone.boundingBox())!;
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [resolve('examples/untis')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data });
  await expect(page.getByRole('heading', { name: 'What was understood' })).toBeVisible();
  await expect(page.getByRole('table', { name: 'The first lessons' })).toBeVisible();
});

test('while one planner opens a large school, another is answered', async ({ admin, open }) => {
  const keys = Array.from({ length: 2500 }, (_, index) => ({ id: `k${index}` }));
  const lessons = keys.map(({ id }) => ({
    id,
    subjects: ['x'],
    classes: [id],
    teachers: [id],
    sessions: [1, 1, 1, 1],
  }));
  const large = await admin.import(tinySchool({ name: 'Large', teachers: keys, classes: keys, lessons }));
  const small = await admin.import(tinySchool(), TINY_TIMETABLE);
  const page = await open(await admin.planner('Patient', large), {});
  const isAboutIt = (request: Request) => Boolean(request.postData()?.includes('withData'));
  const [asked, answered] = [page.waitForRequest(isAboutIt), page.waitForEvent('requestfinished', isAboutIt)];
  await link(page, /Large/).click();
  await asked;
  let answers = 0;
  let isOpen = false;
  void answered.then(() => (isOpen = true));
  while (!isOpen) answers += await admin.school(small, 'revision').then(() => 1);
  // A server that works on the large school itself answers only between its few database statements.
  expect(answers).toBeGreaterThan(50);
  await admin.mutate('teacherUpdate', { schoolId: large, key: 'k1', input: { name: 'Changed' } });
  await expect(page.getByText('Changed teacher k1')).toBeVisible();
  await admin.mutate('schoolDelete', { schoolId: large });
});
