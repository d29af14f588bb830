import { expect } from '@playwright/test';
import { UNTIS_XML } from '../support/xml-exports';
import { button, card, link, test, TINY_TIMETABLE, tinySchool } from './fixtures';

const upload = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('an export’s weeks, lines and pupils are shown and edited', async ({ admin, open }) => {
  const page = await open(admin, {});
  await page.getByLabel('Drop files here').setInputFiles(upload('untis.xml', UNTIS_XML));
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
  await expect(page.getByRole('row', { name: /^3 / })).toContainText('Fr, Mu');
});

test('a lesson’s doubles are left to the solver, and one is made by hand', async ({ admin, open }) => {
  const school = await admin.import(tinySchool(), TINY_TIMETABLE);
  const page = await open(admin, { school, page: 'data', kind: 'lessons', open: 'w' });
  await page.getByLabel('The solver chooses the doubles').check();
  await page.getByLabel('Weekly periods').fill('2');
  await button(page, 'Save').click();
  await expect(page.getByRole('row', { name: /^w / })).toContainText('2 (0–1 doubles)');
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
  await page.getByLabel('Drop files here').setInputFiles(sheet(2));
  await page.getByLabel('Wer').selectOption('teachers');
  await expect(page.getByLabel('Was')).toHaveValue('subjects');
  await button(page, 'Import').click();
  await expect(card(page, 'Ma')).toHaveCount(2);
  await link(page, 'Print and export').click();
  await page.getByLabel('Drop files here').setInputFiles(sheet(3));
  await expect(page.getByText('6c-Ma: sessions')).toBeVisible();
  await button(page, 'Import').click();
  await expect(card(page, 'Ma')).toHaveCount(3);
});
