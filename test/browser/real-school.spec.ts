import { expect } from '@playwright/test';
import { UNTIS_XML } from '../support/xml-exports';
import { button, card, link, rowOf, test, TINY_TIMETABLE, tinySchool, upload } from './fixtures';

test('an export’s weeks, lines and pupils are shown and edited', async ({ admin, open }) => {
  const page = await open(admin, {});
  await page.getByLabel('Choose files').setInputFiles(upload('untis.xml', UNTIS_XML));
  await button(page, 'Import').click();
  await page.getByLabel('Whose week').selectOption('6d');
  await expect(page.locator('.week .card')).toHaveCount(3);
  await page.getByLabel('Kind of week').selectOption('B');
  await expect(page.locator('.week .card b')).toHaveText(['Fr / La', 'Art']);
  await link(page, 'Pupil').click();
  await page.getByLabel('Whose week').selectOption('two');
  await expect(page.locator('.week .card b')).toHaveText(['La', 'Art']);

  await card(page, 'Fr / La').click();
  await expect(page.getByRole('region', { name: 'Picked session' })).toContainText('La · B · 6 c, 6d · B1');
  await link(page, /^Lesson 3/).click();
  await page
    .getByRole('group', { name: 'Lines of a coupling' })
    .getByLabel('Subject')
    .last()
    .selectOption('Mu');
  await button(page, 'Save').click();
  await expect(rowOf(page, '3 6 c+6d Fr+La')).toContainText('Fr, Mu');
});

test('a lesson’s doubles are left to the solver, and one is made by hand', async ({ admin, open }) => {
  const school = await admin.import(tinySchool(), TINY_TIMETABLE);
  const page = await open(admin, { school, page: 'data', kind: 'lessons', open: 'w' });
  await page.getByLabel('The solver chooses the doubles').check();
  await page.getByLabel('Weekly periods').fill('2');
  await button(page, 'Save').click();
  await expect(rowOf(page, 'w')).toContainText('2 (0–1 doubles)');
  await link(page, 'Board').click();
  await page.getByLabel('Whose week').selectOption('b');
  await card(page, 'w', 'Tue').click();
  await button(page, 'Make it a double').click();
  await expect(card(page, 'w', 'Tue')).toHaveAttribute('title', /Tue, period 1, 2 periods/);
  await expect(card(page, 'w')).toHaveCount(1);
});

test('a planner corrects a column, and a new sheet then comes into the same school', async ({
  admin,
  open,
}) => {
  const page = await open(admin, {});
  const sheet = (periods: number) => upload('plan.csv', `Wer;Was;Wo;Wie oft\nAB;Ma;6c;${periods}`);
  await page.getByLabel('Choose files').setInputFiles(sheet(2));
  await page.getByLabel('Wer').selectOption('teachers');
  await expect(page.getByLabel('Was')).toHaveValue('subjects');
  await button(page, 'Import').click();
  await expect(card(page, 'Ma')).toHaveCount(2);
  await link(page, 'Print and export').click();
  await page.getByLabel('Choose files').setInputFiles(sheet(3));
  await expect(page.getByText('6c-Ma: sessions')).toBeVisible();
  await button(page, 'Import').click();
  await expect(card(page, 'Ma')).toHaveCount(3);
  await button(page, 'Undo').click();
  await expect(card(page, 'Ma')).toHaveCount(2);
});

test('a planner takes a preset, limits chosen times, and changes a picked teacher', async ({
  admin,
  open,
}) => {
  const given = tinySchool();
  given.lessons[3] = { ...given.lessons[3], teachers: [], teacherChoices: [['P', 'Q']] };
  const sessions = TINY_TIMETABLE.sessions.with(3, { ...TINY_TIMETABLE.sessions[3], teachers: ['Q'] } as any);
  const school = await admin.import(given, { ...TINY_TIMETABLE, sessions });
  const stored = (fields: string) => expect.poll(() => admin.school(school, fields));

  const settings = await open(admin, { school, page: 'data', kind: 'settings' });
  await button(settings, 'Balanced, with gaps shared fairly').click();
  await expect(button(settings, 'Remove Teacher gaps')).toBeVisible();

  await button(settings, 'Save').click();
  await stored('settings { escalate weights { teacherDays } }').toEqual({
    settings: { escalate: ['TEACHER_GAPS', 'PUPIL_GAPS', 'TIME_WISH'], weights: { teacherDays: 3 } },
  });

  const teacher = await open(admin, { school, page: 'data', kind: 'teachers', open: 'P' });
  const limits = teacher.getByRole('group', { name: /limits/i }).first();
  await limits.getByRole('button', { name: /Add/ }).click();
  await limits.getByLabel('Rule').selectOption('PERIODS_PER_WEEK');
  await limits.getByLabel('Least').fill('1');
  await limits.getByLabel('Price').fill('2');
  await limits.getByLabel('Escalation').selectOption('SQUARED');
  await limits.getByRole('button', { name: /Add.*Chosen times/ }).click();
  await limits.locator('[data-column="1"][data-row="2"]').click();

  await button(teacher, 'Save').click();
  await stored('teachers { limits { least escalation windows { day period } } }').toEqual({
    teachers: [
      { limits: [{ least: 1, escalation: 'SQUARED', windows: [[{ day: 'Tue', period: 2 }]] }] },
      { limits: [] },
    ],
  });

  const board = await open(admin, { school, view: 'teacher', key: 'Q' });
  await card(board, 'w').click();
  await button(board, 'Remove Q').click();
  await expect(card(board, 'w')).toHaveCount(0);
  await board.getByLabel('Picked teachers').selectOption('P');
  await board.getByLabel('Whose week').selectOption('P');
  await expect(card(board, 'w')).toHaveCount(1);
});
