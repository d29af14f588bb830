import { expect } from '@playwright/test';
import { encode } from 'iconv-lite';
import { madeExport, upTo } from '../support/made-export';
import { button, card, link, seriousFindings, test, upload } from './fixtures';

test('a planner answers a question about a sheet and corrects guesses, which the next import keeps', async ({
  admin,
  open,
}) => {
  const page = await open(admin, {});
  const files = (periods: number) => [
    upload(
      'plan.csv',
      encode(`Třída;Co;Kdo;Hodiny;Nr\n6c;Čtení;Šť;${periods};1\n6c;Psaní;NN;1;2`, 'windows-1250'),
    ),
    upload('budget.csv', 'Item;Price\nChalk;3'),
  ];
  await page.getByLabel('Choose files').setInputFiles(files(2));
  await expect(page.getByRole('alert')).toContainText('Which column holds the subjects?');
  await page.getByLabel('Encoding').selectOption('windows-1250');
  await expect(page.getByRole('cell', { name: 'Čtení' })).toBeVisible();
  await expect(page.getByLabel('budget.csv')).toHaveValue('ignore');
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('Co', { exact: true }).selectOption('subjects');
  await expect(page.getByLabel('Kdo', { exact: true })).toHaveValue('teachers');
  const posts = page.getByRole('group', { name: 'Guessed: please check' }).getByLabel('open post');
  await expect(posts).toHaveValue('NN');
  await posts.fill('none');
  await posts.press('Enter');
  await expect(page.getByRole('table', { name: 'The first lessons' })).toContainText('NN');
  await button(page, 'Import').click();
  await expect(card(page, 'Čtení')).toHaveCount(2);

  await link(page, 'Print and export').click();
  await page.getByLabel('Choose files').setInputFiles(files(3));
  await expect(page.getByText('6c-Čtení: sessions')).toBeVisible();
  await expect(page.getByText('Guessed: please check')).toBeHidden();
});

test('an import learns the week from its timetable, whose figures then stand beside the board’s', async ({
  admin,
  open,
}) => {
  const page = await open(admin, {});
  const files = madeExport({ periodsOf: (_, day) => upTo(day === 3 ? 4 : 6) });
  await page.getByLabel('Choose files').setInputFiles(files.map(({ name, bytes }) => upload(name, bytes)));
  await expect(page.getByLabel('Last period of each day')).toHaveValue('6, 6, 4, 6, 6');
  await button(page, 'Import').click();

  await link(page, 'Quality').click();
  const totals = page.getByRole('table', { name: 'What staff and pupils see' });
  await expect(totals.getByRole('columnheader')).toHaveText(['This timetable', 'The imported timetable']);
  await expect(totals.getByRole('row', { name: 'school days' }).getByRole('cell')).toHaveText(['40', '40']);

  await link(page, 'Data').click();
  await expect(page.getByRole('group', { name: 'Last period of each day' }).getByLabel('Wed')).toHaveValue(
    '4',
  );
});
