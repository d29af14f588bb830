import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import iconv from 'iconv-lite';
import { readSchool, readTimetable, writeSchool } from '../../src';
import { jsonSchemas } from '../../src/formats/json/write';
import { printApiSchema } from '../../src/api/schema';
import { checkSchools, rulesOf } from '../support/random-school';
import { example, EXAMPLE, file, problemsOf, slot, small, smallFile } from '../support/schools';

const problems = (content: unknown) => problemsOf(() => readSchool(file('s.json', content)));

test('every problem is listed at once, each with its line and field', () => {
  const text = [
    '{ "format": "stecktafel-school/1", "name": "A", "name": "B",',
    '  "week": { "days": ["Mon"], "periods": 4 }, "subjects": [{ "id": "x" }],',
    '  "teachers": [{ "id": "P", "maxGap": 2 }, { "id": "P", "freeDays": "one" }],',
    '  "classes": [{ "id": "a", "blocked": [{ "day": "Sun", "period": 5 }] }],',
    '  "lessons": [{ "id": "u", "subjects": ["x"], "teachers": ["Z"], "sessions": [1, 0] },',
    '              { "id": "v", "subjects": ["x"] }] }',
  ].join('\n');
  expect(problems(text)).toEqual([
    's.json:1: name: duplicate key "name"',
    's.json:3: teachers[0].maxGap: unknown field "maxGap"',
    's.json:3: teachers[1].freeDays: must be a number, not "one"',
    's.json:3: teachers[1].id: duplicate teacher "P"',
    's.json:4: classes[0].blocked[0].day: unknown day "Sun"; the week has Mon',
    's.json:4: classes[0].blocked[0].period: period 5 is outside the week, whose days have 4 periods',
    's.json:5: lessons[0].sessions[1]: must be at least 1, not 0',
    's.json:5: lessons[0].teachers[0]: unknown teacher "Z"',
    's.json:6: lessons[1].sessions: is required but missing',
  ]);
});

test.each([
  ['{\n"name": "A"\n"week": 1}', /^s.json:3: malformed JSON: comma expected/],
  ['', /empty/],
  ['[]', /must be an object, not a list/],
  ['['.repeat(100_000), /nested more than 32 deep/],
  ['{ "__proto__": {} }', /"__proto__" cannot be used/],
])('unusable text is refused with its cause (%#)', (text, cause) => {
  expect(problems(text)[0]).toMatch(cause);
});

test('a wrong value in any place gives a problem, never a crash', () => {
  const original = JSON.parse(readFileSync('test/release/5f78511/school.json', 'utf8'));
  let places = 0;
  const visit = (parent: any) => {
    for (const [field, value] of Object.entries(parent)) {
      for (parent[field] of [null, [null], { rule: 7, sessions: 3 }, -1])
        expect(problems(original).length).toBeGreaterThan(0);
      parent[field] = value;
      places++;
      if (typeof value === 'object') visit(value);
    }
  };
  visit(original);
  expect(places).toBeGreaterThan(500);
});

test.each([
  [[{ length: 2 }], /lesson "x" has no session of length 2; its lengths are 1/],
  [[{}, slot('Tue 1')], /one pin too many: lesson "x" has only 1 session of length 1/],
  [[{ session: 2 }], /has 1 session, so there is no session 2/],
  [[{ lesson: 'y' }], /unknown lesson "y"/],
  [[{ rooms: ['r'] }], /the rooms that lesson "x" needs do not include "r"/],
])('a pin of a session that does not exist is refused (%#)', (pins, cause) => {
  const fixings = pins.map((pin) => ({ lesson: 'x', length: 1, ...slot('Mon 1'), ...pin }));
  expect(problems(smallFile({ lessons: [{ id: 'x' }], rooms: [{ id: 'r' }], fixings }))).toEqual([
    expect.stringMatching(cause),
  ]);
});

test('a timetable may only name what its school has', () => {
  const timetable = {
    format: 'stecktafel-timetable/1',
    sessions: [{ lesson: 'y', length: 1, ...slot('Mon 9'), rooms: ['r'] }],
  };
  expect(
    problemsOf(() => readTimetable(file('t.json', timetable), small({ lessons: [{ id: 'x' }] }))),
  ).toEqual([
    't.json:5: sessions[0].lesson: unknown lesson "y"',
    't.json:8: sessions[0].period: period 9 is outside the week, whose days have 5 periods',
    't.json:10: sessions[0].rooms[0]: unknown room "r"',
  ]);
});

test.each([
  ['utf8', true],
  ['utf16le', true],
  ['utf16be', true],
  ['windows-1252', false],
])('%s, with a byte-order mark: %s, gives the same school', (encoding, addBOM) => {
  const bytes = iconv.encode(readFileSync(EXAMPLE, 'utf8').replaceAll('\n', '\r\n'), encoding, { addBOM });
  expect(readSchool({ name: 'SCHOOL.JSON', bytes }).school).toEqual(example());
});

test.each(['utf16le', 'utf16be'])('%s without a byte-order mark is refused until it is named', (encoding) => {
  const file = { name: 's.json', bytes: iconv.encode(readFileSync(EXAMPLE, 'utf8'), encoding) };
  expect(() => readSchool(file)).toThrow('name its encoding');
  expect(readSchool({ ...file, encoding: 'utf-16' }).school).toEqual(example());
});

test('any school reads back unchanged, and its file fits the published JSON Schema', async () => {
  const fits = new Ajv().compile(JSON.parse(readFileSync('schemas/school.schema.json', 'utf8')));
  const sizes = [false, true].map((hasFeatures) => ({
    days: 3,
    periods: 5,
    lessons: 6,
    mostSessions: 3,
    hasFeatures,
  }));
  await checkSchools({ sizes, runs: 2 }, (school) => {
    const { bytes } = writeSchool('s.json', school);
    expect(readSchool({ name: 's.json', bytes }).school).toEqual(school);
    expect(fits(JSON.parse(Buffer.from(bytes).toString()))).toBe(true);
    return rulesOf(school);
  });
  expect(fits(smallFile({ typo: 1 }))).toBe(false);
});

test('the published schemas are those of the code; "npm run schemas" writes them', () => {
  expect(readFileSync('schema.graphql', 'utf8')).toBe(printApiSchema());
  for (const [name, schema] of Object.entries(jsonSchemas()))
    expect(JSON.parse(readFileSync(`schemas/${name}.schema.json`, 'utf8'))).toEqual(schema);
});
