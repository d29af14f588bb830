import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { IntlMessageFormat } from 'intl-messageformat';
import { quickCheck } from '../../src';
import { LANGUAGES } from '../../src/language/languages';
import { say } from '../../src/language/say';
import { exampleSchool } from '../../src/formats/example';
import { command, written } from '../support/processes';
import { example, smallFile } from '../support/schools';

const TEXT = '{count, plural, one {# day} other {# days}} of {who}';

/** Runs the build's step for messages on a project of one message. */
function build(translation: string, code = `msg('${TEXT}', values)`) {
  const cwd = join(dirname(written('empty', '')), `project-${translation.length}-${code.length}`);
  for (const folder of ['src', 'locales']) mkdirSync(join(cwd, folder), { recursive: true });
  writeFileSync(join(cwd, 'src/a.ts'), code);
  for (const language of LANGUAGES)
    writeFileSync(join(cwd, `locales/${language}.po`), `msgid "${TEXT}"\nmsgstr "${translation}"\n`);
  return spawnSync(process.execPath, [resolve('dist/scripts/messages.js')], { cwd, encoding: 'utf8' });
}

test.each([
  ['', 'has no translation'],
  ['{count} Tage', 'has the placeholders [count, who], but its translation [count]'],
  ['{count, plural, one {# Tag}', 'is malformed'],
])('the build refuses the translation "%s"', (translation, fault) => {
  expect(build(translation)).toMatchObject({ status: 1, stderr: expect.stringContaining(fault) });
});

test('the build takes a sound translation, and refuses a text that is put together', () => {
  expect(build('{who}: {count, plural, other {# Tage}}').status).toBe(0);
  expect(build('', 'msg(`a ${b}`)').stderr).toContain('needs a literal text');
});

test('an English plural reads as ICU writes it', () => {
  const texts = [
    TEXT,
    '{count, plural, =1 {a day} other {at least # days}}',
    "{count, plural, one {#} other {'#'}}",
  ];
  for (const text of texts)
    for (const count of [0, 1, 1.5, 2, -1, 999, 1000]) {
      const values = { count, who: '#{x}' };
      expect(say({ text, values })).toBe(new IntlMessageFormat(text, 'en-GB').format(values));
    }
});

test('the German uses a planner’s words', () => {
  expect(readFileSync('locales/de.po', 'utf8').match(/.*(Sitzung|Preis|Kosten).*/g)).toBeNull();
});

test('the example school follows the language, and stays the same school', () => {
  expect(exampleSchool('en')).toEqual(example());
  const german = exampleSchool('de');
  expect(german.week.days).toEqual(['Mo', 'Di', 'Mi', 'Do', 'Fr']);
  expect(german.lessons[3]).toMatchObject({ id: '5a-Bio', subjects: ['Bio'], rooms: { Fachraum: 1 } });
  expect(
    german.subjects.filter(({ name }) => example().subjects.some((subject) => subject.name === name)),
  ).toMatchObject([{ name: 'Sport' }]);
  expect(quickCheck(german)).toEqual([]);
});

test('a command speaks the language that it is asked for', async () => {
  const school = smallFile({ teachers: [{ id: 'P', maxPeriodsPerDay: 0 }], lessons: [{ id: 'x' }] });
  const { status, stdout } = await command(['check', written('school.json', school), '--language', 'de']);
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/^Unmöglich: [^]*Lehrkraft P hat 1 Stunde Unterricht/),
  ]);
});
