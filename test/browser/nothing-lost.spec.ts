import { expect } from '@playwright/test';
import {
  button,
  card,
  cellOf,
  drag,
  link,
  rowOf,
  slotAt,
  test,
  TINY_TIMETABLE,
  tinySchool,
} from './fixtures';

test('what is typed into the settings, a form or a grid outlasts leaving it, a reload and another language @firefox', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool());
  const page = await open(admin, { school, page: 'data' });
  await page.getByLabel('Name of the school').selectText();
  await page.keyboard.type('Typed');
  await link(page, /^Teachers/).click();
  await link(page, 'P').click();
  await page.getByLabel('Free days').selectText();
  await page.keyboard.type('1');
  await page.keyboard.press('Escape');
  await (await cellOf(rowOf(page, 'Q'), 'Free days')).click();
  await page.keyboard.type('many');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('"many" is no whole number');
  await link(page, 'Solve').click();
  await page.reload();
  const unsaved = page.getByRole('note');
  await expect(unsaved.getByRole('link')).toHaveText(['School', 'Teachers: P', 'Teachers']);

  await button(page, 'Deutsch').click();
  await link(unsaved, 'Lehrkräfte: P').click();
  await expect(page.getByLabel('Freie Tage')).toHaveValue('1');
  await button(page.getByRole('dialog'), 'Speichern').click();
  await expect(await cellOf(rowOf(page, 'Q'), 'Freie Tage')).toHaveText('many');
  await button(page, 'Verwerfen').click();
  await link(unsaved, 'Schule').click();
  await button(page, 'Speichern').click();
  await expect(page.getByRole('heading', { name: 'Typed' })).toBeVisible();
  expect((await admin.school(school, 'teachers { freeDays }')).teachers[0]).toEqual({ freeDays: 1 });
  await link(page, 'Tafel').click();
  await expect(button(page, 'Stundenplan erstellen')).toBeVisible();
  await expect(unsaved).toBeHidden();
});

test('a new row is saved on a click outside, and undo takes a refused entry before a good one', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool());
  const page = await open(admin, { school, page: 'data', kind: 'teachers' });
  const add = async (key: string) => {
    await (await cellOf(page.getByRole('row').last(), 'Short name')).click();
    await page.keyboard.type(key);
    await page.getByRole('heading', { name: 'Teachers' }).click();
  };
  await add('MUE');
  await expect(link(page, 'Teachers 3')).toBeVisible();
  await add('mue');
  await expect(page.getByRole('alert')).toContainText('There is "MUE" already');
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('alert')).toBeHidden();
  expect((await admin.school(school, 'revision')).revision).toBe(2);

  await (await cellOf(rowOf(page, 'P'), 'Name')).click();
  for (const key of ['Down', 'Down', 'Up']) await page.keyboard.press(`Shift+Arrow${key}`);
  await expect(button(page, 'Delete 2 rows')).toBeVisible();
});

test('a range from a spreadsheet is pasted with the headings that an import reads, and renames nobody', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool({ rooms: [{ id: 'r' }] }));
  const page = await open(
    admin,
    { school, page: 'data', kind: 'lessons' },
    { permissions: ['clipboard-read', 'clipboard-write'] },
  );
  /** Excel and Calc put a table and tab-separated text on the clipboard together, and end each row with a line break. */
  const paste = async (column: string, rows: string[][]) => {
    const text = rows.map((row) => `${row.join('\t')}\r\n`).join('');
    const html = `<table><!--StartFragment-->${rows.map((row) => `<tr><td>${row.join('</td><td>')}</td></tr>`).join('')}<!--EndFragment--></table>`;
    await page.evaluate(
      (formats) =>
        navigator.clipboard.write([
          new ClipboardItem(
            Object.fromEntries(
              Object.entries(formats).map(([type, content]) => [type, new Blob([content], { type })]),
            ),
          ),
        ]),
      { 'text/plain': text, 'text/html': html },
    );
    await (await cellOf(page.getByRole('row').last(), column)).click();
    await page.keyboard.press('Control+v');
  };
  await paste('Subjects', [
    ['Klasse', 'Fach', 'Lehrer', 'Stunden', 'Raum'],
    ['b', 'x', 'P', '3', 'r'],
  ]);
  await expect(link(page, 'Lessons 5')).toBeVisible();
  await paste('Subjects', [
    ['Class', 'Subject', 'Hours', 'Room'],
    ['b', 'y', '2', 'r'],
  ]);
  await expect(link(page, 'Lessons 6')).toBeVisible();
  expect(JSON.parse((await admin.school(school, 'file')).file).lessons.slice(4)).toMatchObject([
    { id: 'b-x', teachers: ['P'], periods: 3, roomChoices: [{ rooms: ['r'] }] },
    { id: 'b-y', periods: 2, roomChoices: [{ rooms: ['r'] }] },
  ]);

  await link(page, /^Teachers/).click();
  await expect(link(page, 'P')).toBeVisible();
  await paste('Short name', [
    ['R', 'New'],
    ['P', 'Another'],
  ]);
  await expect(page.getByRole('alert')).toContainText('already has a teacher "P"');
  expect((await admin.school(school, 'teachers { name }')).teachers).toEqual([
    { name: null },
    { name: null },
  ]);
});

test('adopting names a colleague’s move and keeps it, and undo does not run into one @firefox', async ({
  admin,
  open,
}) => {
  // The wishes keep the solver out of the periods that the colleague takes.
  const timeWishes = ['Mon', 'Tue'].map((day) => ({ day, period: 5, price: 5 }));
  const teachers = ['P', 'Q'].map((id) => ({ id, timeWishes }));
  const school = await admin.import(tinySchool({ rules: { noClassGaps: false }, teachers }), TINY_TIMETABLE);
  const [first, second] = [
    await open(await admin.planner('First', school), { school, page: 'solve' }),
    await open(await admin.planner('Second', school), { school }),
  ];
  await button(first, 'Solve').click();
  await expect(first.getByRole('heading', { name: 'Solved' })).toBeVisible();
  await drag(second, card(second, 'z'), slotAt(second, 'Tue 5'));
  await expect(first.getByText('Second: Moved')).toBeVisible();
  await button(first, 'Adopt').click();
  const dialog = first.getByRole('dialog');
  await expect(dialog).toContainText('Second: Moved session 1 of z to Tue, period 5');
  await button(dialog, 'Adopt').click();
  await expect(card(first, 'z', 'Tue, period 5')).toBeVisible();

  await drag(second, card(second, 'z', 'Tue, period 5'), slotAt(second, 'Mon 5'));
  await expect(card(first, 'z', 'Mon, period 5')).toBeVisible();
  await drag(first, card(first, 'x'), slotAt(first, 'Tue 5'));
  await expect(card(second, 'x', 'Tue, period 5')).toBeVisible();
  await button(second, 'Undo my last change').click();
  await expect(second.getByText('the session 1 of x has been put there since')).toBeVisible();
});

test('any free room that fits is given in one step, and stays through a re-solve @firefox', async ({
  admin,
  open,
}) => {
  const rooms = [{ id: 'home' }, { id: 'other' }, { id: 'taken' }, { id: 'small', capacity: 5 }];
  const classes = [
    { id: 'a', size: 20, homeRooms: { rooms: ['home'] } },
    { id: 'b', homeRooms: { rooms: ['taken'] } },
  ];
  const sessions = TINY_TIMETABLE.sessions.map((own) =>
    own.lesson === 'w' ? { ...own, day: 'Mon', rooms: ['taken'] } : { ...own, rooms: ['home'] },
  );
  const school = await admin.import(tinySchool({ rooms, classes }), { ...TINY_TIMETABLE, sessions });
  const page = await open(admin, { school });
  await card(page, 'x').click();
  await button(page, 'Change room home').click();
  await expect(page.getByRole('dialog').locator('.buttons button')).toHaveText(['other']);
  await button(page, 'other').click();
  await expect(button(page, 'Unpin room')).toBeVisible();
  expect(await admin.school(school, 'revision workingTimetable { valid }')).toEqual({
    revision: 2,
    workingTimetable: { valid: true },
  });
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(school)).id });
  await expect(card(page, 'x', 'other')).toBeVisible();
  await button(page, 'Unpin room').click();
  await expect(card(page, 'x', 'home')).toBeVisible();
  await expect(page.getByText('The timetable is valid')).toBeVisible();
});

test('dating a longer term leaves A and B weeks as they were', async ({ admin, open }) => {
  const term = {
    firstDay: '2027-03-01',
    lastDay: '2027-04-02',
    timeZone: 'UTC',
    holidays: [{ firstDay: '2027-03-15', lastDay: '2027-03-21' }],
  };
  const schoolId = await admin.import(tinySchool({ term, weeks: [{ id: 'A' }, { id: 'B' }] }));
  const page = await open(admin, { school: schoolId, page: 'data', kind: 'weeks' });
  const mondaysOfA = () =>
    expect.poll(async () =>
      (await admin.school(schoolId, 'weeks { dates { firstDay } }')).weeks[0].dates.map(({ firstDay }) =>
        firstDay.slice(5),
      ),
    );
  await button(page, 'Remove A').click();
  await page.getByLabel('By turns').selectOption('A');
  await page.getByLabel('Holiday weeks take a turn').check();
  await button(page, 'Give the weeks their dates').click();
  await mondaysOfA().toEqual(['03-08', '03-22']);
  await admin.mutate('settingsUpdate', { schoolId, input: { term: { ...term, lastDay: '2027-04-16' } } });
  await page.reload();
  await page.getByText('Which week is of which kind').click();
  await button(page, 'Give the weeks their dates').click();
  await mondaysOfA().toEqual(['03-08', '03-22', '04-05']);
});
