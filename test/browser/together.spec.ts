import { expect } from '@playwright/test';
import { Client } from '../support/client';
import { newDatabase, serve } from '../support/processes';
import { button, card, drag, link, rowOf, slotAt, test, TINY_TIMETABLE, tinySchool } from './fixtures';

test('an invited planner sees the other’s changes and presence, and a conflict shows both values', async ({
  admin,
  open,
  visit,
}) => {
  const school = await admin.import(tinySchool(), TINY_TIMETABLE);
  const first = await open(await admin.planner('First', school, 'OWNER'), { school, page: 'people' });
  await button(first, 'Make an invitation').click();
  const second = await visit(await first.getByLabel('Send this link').inputValue());
  await second.getByLabel('Your name').fill('Second');
  await button(second, 'Join').click();
  await expect(first.getByRole('list', { name: 'Also here' })).toHaveText('Second · Class a');

  await link(first, 'Board').click();
  await drag(second, card(second, 'z'), slotAt(second, 'Tue 3'));
  await expect(card(first, 'z', 'Tue, period 3')).toBeVisible();

  for (const page of [first, second]) {
    await link(page, 'Data').click();
    await link(page, /^Teachers/).click();
    await link(page, 'P').click();
  }
  await first.getByLabel('Most gaps a week').fill('3');
  await first.getByLabel('Free days').fill('1');
  await second.getByLabel('Most gaps a week').fill('7');
  await button(first, 'Save').click();
  await expect(first.getByRole('dialog')).toBeHidden();
  await button(second, 'Save').click();
  const conflict = second.getByRole('alert');
  await expect(conflict).toContainText('First has changed this');
  await expect(conflict.getByRole('row', { name: 'Most gaps a week' }).getByRole('cell')).toHaveText([
    '3',
    '7',
  ]);
  await button(second, 'Save mine').click();
  await expect(rowOf(first, 'P').getByRole('gridcell')).toHaveText([
    '',
    'P',
    '',
    /2 \/ 10/,
    '',
    '1',
    '',
    '7',
  ]);

  await link(first, 'History').click();
  await expect(first.getByRole('listitem').filter({ hasText: 'Changed teacher P' })).toHaveText([
    /Second/,
    /First/,
  ]);
  await link(first, 'People').click();
  await button(first, 'Remove').click();
  await expect(second.getByText('This school is not open to you')).toBeVisible();
});

test('a lost connection is shown, and the board catches up by itself', async ({ open }) => {
  const environment = { DATABASE_URL: await newDatabase() };
  const [server, other] = [await serve(environment), await serve(environment)];
  const elsewhere = new Client(other.origin);
  const school = await elsewhere.import(tinySchool(), TINY_TIMETABLE);
  const page = await open(new Client(server.origin), { school });
  await expect(card(page, 'z', 'Mon, period 3')).toBeVisible();
  await server.process.stop('SIGKILL');
  await expect(page.getByRole('alert')).toContainText('The connection is lost');
  const move = (period: number) =>
    elsewhere.mutate('sessionMove', {
      schoolId: school,
      input: { lesson: 'z', session: 1, day: 'Tue', period },
    });
  await move(4);
  await serve(environment, '--port', new URL(server.origin).port);
  await expect(card(page, 'z', 'Tue, period 4')).toBeVisible();
  await expect(page.getByRole('alert')).toBeHidden();
  await move(5);
  await expect(card(page, 'z', 'Tue, period 5')).toBeVisible();
});

test('a viewer sees no editing controls, and a revoked token is signed out', async ({ admin, open }) => {
  const school = await admin.import(tinySchool(), TINY_TIMETABLE);
  const viewer = await admin.planner('Viewer', school, 'VIEWER');
  const page = await open(viewer, { school });
  await card(page, 'x').click();
  await expect(page.getByRole('region', { name: 'Picked session' })).toBeVisible();
  const controls = button(page, /pin|solve|undo|redo|unplace|save|delete|publish|invit|^\+/i);
  await expect(controls).toHaveCount(0);
  for (const [name, text] of Object.entries({
    Solve: 'will appear here',
    History: 'Imported',
    People: 'Viewer: reads',
    'Print and export': 'Nothing is published',
    Data: 'Long breaks',
  })) {
    await link(page, name).click();
    await expect(page.getByRole('main')).toContainText(text);
    await expect(controls).toHaveCount(0);
  }
  await link(page, /^Teachers/).click();
  await link(page, 'P').click();
  await expect(page.getByLabel('Free days')).toBeDisabled();
  await expect(controls).toHaveCount(0);
  await admin.mutate('tokenRevoke', { id: viewer.tokenId });
  await expect(page.getByText('That token is unknown or has been revoked')).toBeVisible();
});
