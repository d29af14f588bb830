import { expect, type Locator, type Page } from '@playwright/test';
import { button, cellOf, link, rowOf, seriousFindings, test, tinySchool } from './fixtures';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };
const lastRow = (page: Page) => page.getByRole('row').last();

async function paste(cell: Locator, rows: string[][]): Promise<void> {
  const text = rows.map((row) => `${row.join('\t')}\r\n`).join('');
  await cell.page().evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await cell.click({ position: { x: 60, y: 4 } });
  await cell.page().keyboard.press('Control+v');
}

/** Keys are in braces, and the rest is typed. */
async function type(page: Page, text: string): Promise<void> {
  for (const part of text.match(/\{.*?\}|[^{]+/g)!)
    await (part.startsWith('{') ? page.keyboard.press(part.slice(1, -1)) : page.keyboard.type(part));
}

test('thirty lessons are entered with one paste and one step of undo, and one more with the keyboard alone', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool({ lessons: [], subjects: [{ id: 'Ma', name: 'Maths' }] }));
  const stored = async () => JSON.parse((await admin.school(school, 'file')).file);
  const page = await open(admin, { school, page: 'data', kind: 'lessons' }, CLIPBOARD);
  const rows = ['a', 'b', '7c', '8d', '9e'].flatMap((own) =>
    ['maths', 'Art', 'Bio', 'Latin', 'Music', 'Sport'].map((subject) => [own, subject, 'p; Ortega', '2+1']),
  );
  await paste(await cellOf(lastRow(page), 'Subjects'), [
    ['Class', 'Subject', 'Teacher', 'Sessions'],
    ...rows,
  ]);
  await expect(page.getByRole('alert')).toContainText('30 rows are not saved yet');
  await expect(page.getByRole('alert')).toContainText('New under Teachers: Ortega');
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, 'Add the new names, and save').click();
  await expect(link(page, 'Lessons 30')).toBeVisible();
  expect((await stored()).lessons[0]).toMatchObject({
    id: 'a-Ma',
    subjects: ['Ma'],
    teachers: ['P', 'Ortega'],
    sessions: [2, 1],
  });
  await page.keyboard.press('Control+z');
  await expect(link(page, 'Lessons 0')).toBeVisible();
  expect((await stored()).teachers).toHaveLength(2);
  await page.keyboard.press('Control+y');
  await expect(link(page, 'Lessons 30')).toBeVisible();

  await page.getByLabel('Search').focus();
  await type(
    page,
    '{Tab}{ArrowDown}{Control+End}{Home}{ArrowRight}{ArrowRight}La{Tab}7c,8{Tab}or{Tab}4{Enter}',
  );
  await expect(link(page, 'Lessons 31')).toBeVisible();
  expect((await stored()).lessons[30]).toMatchObject({
    subjects: ['Latin'],
    classes: ['7c', '8d'],
    teachers: ['Ortega'],
    periods: 4,
  });
});

test('a grid sorts, filters, fills down, changes and deletes many rows, and keeps what is refused', async ({
  admin,
  open,
}) => {
  const school = await admin.import(tinySchool());
  const page = await open(admin, { school, page: 'data', kind: 'lessons' }, CLIPBOARD);
  const column = (field: string) =>
    expect.poll(async () =>
      JSON.parse((await admin.school(school, 'file')).file).lessons.map((lesson) => lesson[field].join()),
    );
  await (await cellOf(rowOf(page, 'z'), 'Teachers')).click();
  await type(page, '{Control+d}');
  await column('teachers').toEqual(['P', 'P', 'P', 'Q']);
  await (await cellOf(rowOf(page, 'x'), 'Sessions')).click();
  await type(page, '{Shift+ArrowDown}2x1{Enter}{Escape}');
  await column('sessions').toEqual(['1,1', '1,1', '1', '1']);

  await paste(await cellOf(rowOf(page, 'z'), 'Sessions'), [['2'], ['two']]);
  await expect(page.getByRole('alert')).toContainText(
    'w Sessions: write sessions as 2+1+1 or 3x1, not "two"',
  );
  await link(page, 'History').click();
  await link(page, 'Data').click();
  await (await cellOf(rowOf(page, 'w'), 'Sessions')).click();
  await type(page, '9{Enter}');
  await expect(page.getByRole('alert')).toContainText(/w .*5 periods/);
  await (await cellOf(rowOf(page, 'w'), 'Sessions')).click();
  await type(page, '3{Enter}');
  await column('sessions').toEqual(['1,1', '1,1', '2', '3']);

  await page.getByRole('columnheader', { name: 'Short name' }).click();
  await expect(page.getByRole('grid').getByRole('link')).toHaveText(['w', 'x', 'y', 'z']);
  await page.getByLabel('Search').fill('1+1');
  await page.getByLabel('Select all').check();
  await button(page, 'Delete 2 rows').click();
  await column('subjects').toEqual(['z', 'w']);
});

test('others’ edits appear while one types, and only the same cell is a conflict, which loses nothing', async ({
  admin,
  open,
}) => {
  const schoolId = await admin.import(tinySchool());
  const page = await open(await admin.planner('Typist', schoolId), {
    school: schoolId,
    page: 'data',
    kind: 'teachers',
  });
  const teacher = () =>
    expect.poll(async () =>
      (await admin.school(schoolId, 'teachers { key name freeDays }')).teachers.find(
        ({ key }) => key === 'Q',
      ),
    );
  const meanwhile = async (input: object, key: string) => {
    await admin.mutate('teacherUpdate', { schoolId, key: 'Q', input });
    await admin.mutate('teacherCreate', { schoolId, key, input: {} });
    await expect(link(page, key)).toBeVisible();
  };
  await page.getByRole('columnheader', { name: 'Short name' }).click();
  await (await cellOf(rowOf(page, 'Q'), 'Name')).click();
  await type(page, 'Mi');
  await meanwhile({ freeDays: 1 }, 'A');
  await type(page, 'ne{Enter}');
  await teacher().toMatchObject({ name: 'Mine', freeDays: 1 });

  await (await cellOf(rowOf(page, 'Q'), 'Name')).click();
  await type(page, 'Again');
  await meanwhile({ name: 'Theirs' }, 'B');
  await type(page, '{Enter}');
  await expect(page.getByRole('alert')).toContainText('entered "Theirs" meanwhile, and you "Again"');
  await teacher().toMatchObject({ name: 'Theirs' });
  await button(page, 'Save mine').click();
  await teacher().toMatchObject({ name: 'Again' });

  await (await cellOf(rowOf(page, 'Q'), 'Target')).click();
  await type(page, '1{Enter}');
  await expect(await cellOf(rowOf(page, 'Q'), 'Load')).toHaveText('2 / 1 ⚠ +1');
});

test('formulas and markup are copied out as text, and pasted back as they were', async ({ admin, open }) => {
  const names = ['=1+1', '@SUM("a";1)', '<b>-</b>'];
  const subjects = names.map((name, index) => ({ id: `-${index}`, name }));
  const page = await open(
    admin,
    { school: await admin.import(tinySchool({ lessons: [], subjects })), page: 'data', kind: 'subjects' },
    CLIPBOARD,
  );
  await page.getByLabel('Select all').check();
  await (await cellOf(rowOf(page, '-0'), 'Name')).click();
  await page.keyboard.press('Control+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    `'-0\t'=1+1\t\n'-1\t"'@SUM(""a"";1)"\t\n'-2\t<b>-</b>\t`,
  );
  await button(page, 'Delete 3 rows').click();
  await expect(link(page, 'Subjects 0')).toBeVisible();
  await (await cellOf(lastRow(page), 'Short name')).click();
  await page.keyboard.press('Control+v');
  for (const { id, name } of subjects) await expect(await cellOf(rowOf(page, id), 'Name')).toHaveText(name);
});
