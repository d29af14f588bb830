import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { generateSchool } from '../../bench/generate';
import { smallFile } from '../support/schools';
import {
  button,
  card,
  drag,
  exampleCopy,
  link,
  rowOf,
  slotAt,
  test,
  TINY_TIMETABLE,
  tinySchool,
} from './fixtures';

const csv = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

test('a planner imports a school, solves, drags, pins and re-solves', async ({ admin, open }) => {
  const page = await open(admin, {});
  await expect(link(page, 'Realschule am Mühlbach')).toBeVisible();
  expect(page.url()).not.toContain(admin.token);
  const files = page.getByLabel('Choose files');
  await files.setInputFiles(csv('lessons.csv', 'Subject,Class,Teacher,Sessions\nArt,5a,A,two'));
  await expect(page.getByRole('alert')).toContainText('lessons.csv:2: cell D2 (Sessions)');
  await files.setInputFiles(
    csv('lessons.csv', 'Subject,Class,Teacher,Sessions\nArt,5a,A,1\nMaths,5a,B,5x1\nLatin,5a,A,0'),
  );
  await expect(page.getByText('lesson "5a-Latin" has no periods')).toBeVisible();
  await page.getByLabel('Name of the school').fill('Imported');
  await button(page, 'Import').click();
  await expect(page.getByRole('region', { name: 'Unplaced' }).locator('.card')).toHaveCount(6);

  await link(page, 'Solve').click();
  await button(page, 'Solve').click();
  await expect(page.getByRole('heading', { name: 'Solved' })).toBeVisible();
  await expect(page.getByRole('img', { name: /^cost: / })).toBeVisible();
  await button(page, 'Adopt').click();
  await expect(page.getByText('The timetable is valid')).toBeVisible();

  // Two periods away from that day's maths, art leaves the class a gap.
  const maths = Number(/period (\d)/.exec((await card(page, 'Maths').nth(2).getAttribute('title'))!)![1]);
  const period = maths > 4 ? 1 : 8;
  await drag(page, card(page, 'Art'), slotAt(page, `Wed ${period}`), async () => {
    await expect(slotAt(page, `Wed ${period}`)).toContainText('✕');
    await expect(page.locator('.legend')).toContainText('Class 5a has a gap on Wed');
  });
  await expect(page.getByRole('heading', { name: '1 broken rule' })).toBeVisible();
  await button(page, 'Pin: Art').click();
  await expect(card(page, 'Art', 'pinned')).toBeVisible();
  await button(page, 'Re-solve around my pins').click();
  const preview = page.getByRole('dialog', { name: '1 session would move' });
  await expect(preview.getByRole('listitem')).toHaveText([new RegExp(`^Maths 5a, B: Wed ${maths} → `)]);
  await expect(page.getByRole('heading', { name: '1 broken rule' })).toBeVisible();
  await button(preview, 'Adopt').click();
  await expect(page.getByText('The timetable is valid')).toBeVisible();
  await expect(card(page, 'Art', `Wed, period ${period}, pinned`)).toBeVisible();
  await expect(page.locator('.mark.changed')).toHaveCount(1);
});

test('dropping swaps, the tray takes and gives, and undo and redo follow', async ({ admin, open }) => {
  const page = await open(admin, { school: await admin.import(tinySchool(), TINY_TIMETABLE) });
  await drag(page, card(page, 'x'), slotAt(page, 'Mon 2'), () =>
    expect(slotAt(page, 'Mon 2')).toContainText('⇄'),
  );
  await expect(page.getByText(/^Moved /)).toBeVisible();
  await expect(card(page, 'y', 'Mon, period 1')).toBeVisible();
  await drag(page, card(page, 'z'), page.getByRole('region', { name: 'Unplaced' }));
  await expect(card(page, 'z', 'unplaced')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(card(page, 'z', 'Mon, period 3')).toBeVisible();
  await button(page, 'Redo').click();
  await drag(page, card(page, 'z', 'unplaced'), slotAt(page, 'Tue 1'));
  await link(page, /Teacher Q is needed more than once/).click();
  await expect(page.getByRole('group', { name: 'Teacher Q' }).locator('.picked')).toHaveCount(1);
  await page.locator('.suggestion').first().click();
  await expect(page.getByText('The timetable is valid')).toBeVisible();
});

test('a session is moved and pinned from the keyboard', async ({ admin, open }) => {
  const page = await open(admin, { school: await admin.import(tinySchool(), TINY_TIMETABLE) });
  await card(page, 'y').focus();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(button(page, /^Mon, period 3: It is here/)).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await expect(button(page, /^Tue, period 3: Free/)).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByText(/^Moved /)).toBeVisible();
  await expect(card(page, 'z', 'Tue, period 3')).toBeFocused();
  await page.keyboard.press('p');
  await expect(card(page, 'z', 'Tue, period 3, pinned')).toBeVisible();
});

test('a school is entered in forms, with availability painted on the grid', async ({ admin, open }) => {
  const page = await open(admin, {});
  await page.getByLabel('Name of a new school').fill('Typed');
  await button(page, 'Create an empty school').click();
  await page.getByLabel('Periods a day', { exact: true }).fill('4');
  await page.getByLabel('Day', { exact: true }).first().fill('Monday');
  await button(page, 'Save').click();
  await expect(button(page, 'Save')).toBeHidden();
  const dialog = page.getByRole('dialog');
  const add = async (list: string, kind: string, key: string, fill?: () => Promise<unknown>) => {
    await link(page, new RegExp(`^${list} \\d`)).click();
    await button(page, `+ ${kind}`).click();
    await dialog.getByLabel('Short name').fill(key);
    await fill?.();
    await button(dialog, 'Save').click();
    await expect(dialog).toBeHidden();
  };
  await add('Teachers', 'Teacher', 'T', async () => {
    await drag(page, button(dialog, 'Monday, period 1: free'), button(dialog, 'Monday, period 3: free'));
    await dialog.getByLabel('rather not').check();
    await button(dialog, 'Fri').click();
    await button(dialog, /Add.*Further limits/).click();
  });
  await add('Classes', 'Class', '5a');
  await add('Subjects', 'Subject', 'Art');
  await add('Buildings', 'Building', 'Main');
  await add('Room groups', 'Room group', 'Studios', () => dialog.getByLabel('Building').selectOption('Main'));
  await add('Rooms', 'Room', 'R1', () => dialog.getByLabel('Room group').selectOption('Studios'));
  await add('Pupil groups', 'Pupil group', 'half', () => dialog.getByLabel('Class').selectOption('5a'));
  await add('Lessons', 'Lesson', '', async () => {
    for (const [label, key] of Object.entries({ Subjects: 'Art', Classes: '5a', Teachers: 'T' }))
      await dialog.getByLabel(label).selectOption(key);
    await dialog.getByLabel('Sessions').fill('2+1');
  });
  await add('Rules', 'Rule', 'Mornings', async () => {
    await dialog.getByLabel('Rule').selectOption('Allowed times');
    await dialog.getByLabel('Lesson').selectOption('5a-Art');
    await button(dialog, '1').click();
  });
  for (const [list, kind, fill] of [
    ['Pins', 'Pin', () => dialog.getByLabel('Lesson').selectOption('5a-Art')],
    ['Standby', 'Standby need', undefined],
  ] as const) {
    await link(page, new RegExp(`^${list} \\d`)).click();
    await button(page, `+ ${kind}`).click();
    await fill?.();
    await dialog.getByLabel('Day').selectOption('Tue');
    await dialog.getByLabel('Period').fill('1');
    await button(dialog, 'Save').click();
    await expect(page.getByRole('gridcell', { name: 'Tue' })).toBeVisible();
  }
  await link(page, /^Teachers/).click();
  await expect(rowOf(page, 'T')).toContainText('3 / 17✕ Monday 1-3  − Fri');
  await link(page, 'T').click();
  await button(dialog, 'Delete').click();
  await expect(dialog.getByRole('alert')).toContainText('still used by lesson 5a-Art');
  await dialog.getByLabel('Short name').fill('U');
  await button(dialog, 'Save').click();
  await expect(link(page, 'U')).toBeVisible();
  const school = JSON.parse((await admin.school(/school=([^&]+)/.exec(page.url())![1], 'file')).file);
  expect(school).toMatchObject({
    teachers: [{ id: 'U', limits: [{ rule: 'maxPeriodsInRow', value: 4 }] }],
    lessons: [{ id: '5a-Art', teachers: ['U'], sessions: [2, 1] }],
    sessionRules: [{ rule: 'allowedTimes', slots: { length: 5 } }],
  });
});

test('an impossible school says why, also in German, and leads to what to change', async ({
  admin,
  open,
}) => {
  const school = await admin.import(
    tinySchool({ teachers: [{ id: 'P', freeDays: 1, maxPeriodsPerDay: 1 }, { id: 'Q' }] }),
  );
  const page = await open(admin, { school, page: 'solve' });
  await expect(page.getByRole('region', { name: 'Check of the data' })).toContainText('time for only 1');
  await button(page, 'Solve').click();
  await expect(page.getByText('Teacher P has 2 periods of lessons, but time for only 1')).toHaveCount(2);
  await button(page, 'Deutsch').click();
  await expect(page.getByText('Lehrkraft P hat 2 Stunden Unterricht, aber nur Zeit für 1')).toHaveCount(2);
  await link(page, 'P').last().click();
  await page.getByLabel('Freie Tage').fill('');
  await button(page, 'Speichern').click();
  await link(page, 'Tafel').click();
  await button(page, 'Stundenplan erstellen').click();
  await expect(page.getByText('Der Stundenplan ist gültig')).toBeVisible();
});

test('a German planner reads the import report and refusals in German', async ({ admin, open }) => {
  const page = await open(admin, {}, { locale: 'de-DE' });
  const choose = (name: string, text: string) =>
    page
      .getByLabel('Dateien wählen')
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  await choose('Unterricht.csv', 'Klassen;Fächer;Lehrkräfte;Blöcke\n5a;Mathe;P;zwei');
  await expect(page.getByText('Zelle D2 (Blöcke): muss die Längen der Blöcke nennen')).toBeVisible();
  await choose('Unterricht.csv', 'Klassen;Fächer;Lehrkräfte;Sitzungen\n5a;Mathe;P;2+1');
  await page.getByText(/^Gelesen/).click();
  await expect(page.getByText('1 Zeile im Blatt Unterricht')).toBeVisible();
});

test('a German planner opens the example school, and its forms offer the server’s rules', async ({
  admin,
  open,
}) => {
  const page = await open(admin, {}, { locale: 'de-DE' });
  await button(page, 'Beispielschule ausprobieren').click();
  await expect(page.getByText('Mathematik').first()).toBeVisible();
  await link(page, 'Daten').click();
  await link(page, /^Lehrkräfte/).click();
  await link(page, 'ADL').click();
  await button(page, /Hinzufügen.*Weitere Grenzen/).click();
  const catalogue = await admin.ask('{ catalogue(language: DE) { title kind } }');
  const rule = page.getByLabel('Regel', { exact: true }).last();
  await expect(rule.locator('option')).toHaveText(
    catalogue.filter(({ kind }) => kind === 'LIMIT').map(({ title }) => title),
  );
  await expect(page.getByLabel('Von Stunde')).toHaveCount(0);
  await rule.selectOption('Mittagspause');
  await expect(page.getByLabel('Von Stunde')).toHaveValue('5');
  await button(page, 'Speichern').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('HiMIP shows its stages, is stopped, and two of its timetables are compared', async ({
  admin,
  open,
}) => {
  // Three lessons cannot keep apart in two periods. No bound sees that, so the run never ends by itself.
  const plain = generateSchool(1, 1);
  const lessons = ['x', 'y', 'z'].map((id) => ({
    id,
    subjects: [plain.subjects[0].id],
    teachers: [],
    classes: [],
    sessions: [1],
  }));
  const sessions = lessons.map(({ id }) => ({ lesson: id }));
  const school = {
    ...plain,
    lessons: [...plain.lessons, ...lessons],
    sessionRules: [
      {
        id: 'early',
        rule: 'allowedStarts',
        sessions,
        slots: [1, 2].map((period) => ({ day: 'Mon', period })),
      },
      { id: 'apart', rule: 'notOverlapping', sessions, price: 1 },
    ],
  };
  const page = await open(admin, { school: await admin.import(school), page: 'solve' });
  await page.getByText('Options').click();
  await page.getByLabel('Method').selectOption('HiMIP');
  await page.getByLabel('Time limit in seconds').fill('600');
  await button(page, 'Solve').click();
  await expect(page.getByRole('rowheader', { name: 'week' })).toBeVisible();
  await page.getByLabel('Show').getByRole('option').nth(2).waitFor({ state: 'attached' });
  await button(page, 'Stop').click();
  await expect(page.getByRole('heading', { name: 'Stopped' })).toBeVisible();
  await expect(async () => {
    const compared = page.getByLabel('Compared with');
    await compared.selectOption({
      index: await compared.evaluate((own: HTMLSelectElement) => (own.selectedIndex + 1) % own.length),
    });
    await expect(page.locator('.tile.is-changed').first()).toBeVisible({ timeout: 3000 });
  }).toPass();
});

test('SeMIP runs as printed with the planner’s choices, which another method then leaves out', async ({
  admin,
  open,
}) => {
  const school = smallFile({ lessons: [{ id: 'x' }, { id: 'y' }, { id: 'z', classes: ['b'] }] });
  const page = await open(admin, { school: await admin.import(school), page: 'solve' });
  await page.getByText('Options').click();
  const method = page.getByLabel('Method', { exact: true });
  await method.selectOption('SeMIP');
  await page.getByLabel('As printed').check();
  await page.getByLabel('Iterations').fill('1');
  await page.getByLabel('Priority lessons', { exact: true }).selectOption('y');
  await page.getByLabel('Classes of submodel 1').selectOption('b');
  await button(page, 'Solve').click();
  await expect(page.getByRole('heading', { name: 'Solved SeMIP, as printed' })).toBeVisible();
  await expect(page.getByRole('table', { name: 'All models of the run' }).getByRole('row')).toHaveText([
    /^Kind/,
    /^priority1.*33%$/,
    /^classes2.*33%$/,
  ]);
  await method.selectOption('Automatic');
  await button(page, 'Solve').click();
  await expect(page.getByRole('heading', { name: 'Solved Automatic' })).toBeVisible();
});

test('a timetable is downloaded and published', async ({ admin, open }) => {
  const school = await admin.import(exampleCopy());
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(school)).id });
  const page = await open(admin, { school, page: 'export' });
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'PDF').click()]);
  expect(readFileSync(await download.path(), 'latin1')).toMatch(/^%PDF/);
  expect(download.suggestedFilename()).toMatch(/^A copy - Timetable - \d{4}-\d\d-\d\d\.pdf$/);
  await button(page, 'Print').click();
  await expect(page.frameLocator('iframe').getByRole('heading', { name: 'Class 5a' })).toBeAttached();
  await button(page, 'Publish').click();
  await page.getByLabel('Which').selectOption({ index: 1 });
  await button(page, 'Make a link').click();
  await page.goto(await page.locator('.slip a').innerText());
  const calendar = (await link(page, 'Add to my calendar').getAttribute('href'))!;
  expect(await (await fetch(calendar.replace('webcal:', 'http:'))).text()).toContain('BEGIN:VEVENT');
});

test('GraphiQL works offline, with the board’s token', async ({ admin, open }) => {
  const page = await open(admin, {});
  await expect(page.getByText('Your schools')).toBeVisible();
  await page.goto(`${admin.origin}/graphql`);
  await page.locator('.graphiql-execute-button').click();
  await page.getByRole('menuitem', { name: 'Schools' }).click();
  await expect(page.locator('.result-window')).toContainText('Realschule am Mühlbach');
});
