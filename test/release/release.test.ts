import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { buildSchema, findBreakingChanges } from 'graphql';
import * as library from '../../src';
import { Client, closeAll } from '../support/client';
import { command, newDatabase, Process, serve } from '../support/processes';
import { smallFile } from '../support/schools';
import { answerOf, commandLine, compileConsumer, environmentVariables, routeOf } from './surface';

// Each folder here holds what one release offered and stored. Its files are never edited.
const RELEASES = readdirSync(__dirname, { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? entry.name : [],
);

function expectKept(released: string[], present: string[]): void {
  expect(released).not.toEqual([]);
  expect(released.filter((entry) => !present.includes(entry))).toEqual([]);
}

/** Such as "/week/days" for each field, and "rule=sameDay" for each choice. */
function partsOfSchema(root: any, schema = root, path = ''): string[] {
  if (schema.$ref) return partsOfSchema(root, root.definitions[schema.$ref.split('/').at(-1)], path);
  return [
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
      `${path}/${name}`,
      ...partsOfSchema(root, field, `${path}/${name}`),
    ]),
    ...[schema.items, schema.oneOf, schema.anyOf, schema.allOf]
      .flatMap((parts) => parts ?? [])
      .flatMap((part) => partsOfSchema(root, part, path)),
    ...[schema.enum ?? [], schema.const ?? []].flat().map((choice) => `${path.split('/').at(-1)}=${choice}`),
  ];
}

function partsOfData(data: unknown, path = ''): string[] {
  if (Array.isArray(data)) return data.flatMap((item) => partsOfData(item, path));
  if (typeof data !== 'object' || data === null) return [path, `${path.split('/').at(-1)}=${data}`];
  return [path, ...Object.entries(data).flatMap(([name, value]) => partsOfData(value, `${path}/${name}`))];
}

/** German summaries are not stored but worded on request. They may be reworded, if they name the same things. */
function allowingNewWords(data: unknown): any {
  return JSON.parse(JSON.stringify(data), (_, value) => {
    if (!value?.summaryInGerman) return value;
    const keys: string[] = value.summaryInGerman.match(/[\w-]*\d[\w-]*/g) ?? [];
    const asymmetricMatch = (given: string) =>
      given !== '' && given !== value.summary && keys.every((key) => given.includes(key));
    return { ...value, summaryInGerman: { asymmetricMatch, like: value.summaryInGerman } };
  });
}

afterAll(closeAll);

describe.each(RELEASES)('release %s', (release) => {
  const at = (name: string) => join(__dirname, release, name);
  const text = (name: string) => readFileSync(at(name), 'utf8');
  const json = (name: string) => JSON.parse(text(name));
  const source = (name: string) => ({ name, bytes: readFileSync(at(name)) });
  const surface = json('surface.json');

  test('no client of its GraphQL schema breaks', () => {
    const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
    expect(findBreakingChanges(buildSchema(text('schema.graphql')), schema)).toEqual([]);
  });

  test('its commands, arguments, flags and choices are all there', async () => {
    expectKept(surface.commandLine, await commandLine());
  });

  test('its environment variables are all read', async () => {
    expectKept(surface.environment, await environmentVariables(smallFile({ lessons: [{ id: 'x' }] })));
  });

  test('its exports are all there, and a program written for it compiles and runs', async () => {
    const { bin, exports: entryPoints } = JSON.parse(readFileSync('package.json', 'utf8'));
    expectKept(surface.entryPoints, Object.keys({ ...bin, ...entryPoints }));
    expectKept(surface.values, Object.keys(library));
    const { errors, exports, script } = compileConsumer(`${text('consumer.ts')}
      export const schoolFile: Stecktafel.SchoolInput = ${text('school.json')};
      export const timetableFile: Stecktafel.TimetableInput = ${text('timetable.json')};`);
    expectKept(surface.exports, exports);
    expect(errors).toEqual([]);
    const consumer = new Process([at('school.json')], {}, script);
    expect([await consumer.ended, consumer.stderr, consumer.stdout]).toEqual([0, '', 'done\n']);
  });

  test('its migrations are unchanged', () => {
    const digests = readdirSync('migrations').map((name) => [
      name,
      createHash('sha256')
        .update(readFileSync(join('migrations', name)))
        .digest('hex'),
    ]);
    expect(Object.fromEntries(digests)).toMatchObject(surface.migrations);
  });

  test('its school file uses every field and rule that it had', () => {
    const parts = partsOfSchema(json('school.schema.json'));
    expect(parts).toEqual(
      expect.arrayContaining([
        '/teachers/limits/periods/first',
        '/relax/edge',
        'rule=lunchBreak',
        'rule=preferredRooms',
      ]),
    );
    expectKept(parts, ['/$schema', ...partsOfData(json('school.json'))]);
  });

  test.each(['school', 'timetable'])('its %s file fits today’s JSON schema', (name) => {
    const validate = new Ajv().compile(JSON.parse(readFileSync(`schemas/${name}.schema.json`, 'utf8')));
    expect([validate(json(`${name}.json`)), validate.errors]).toEqual([true, null]);
  });

  const workbooks = ['school', 'template'].flatMap((stem) =>
    ['en', 'de'].flatMap((language) =>
      ['xlsx', 'zip'].map((extension) => [
        `${stem}.${language}.${extension}`,
        stem === 'school' ? 'school.json' : `${stem}.${language}.json`,
      ]),
    ),
  );

  test.each([['school.json', 'school.json'], ...workbooks])('its %s opens whole', (name, content) => {
    const { school, notes } = library.readFiles([source(name)]);
    expect(school).toMatchObject(json(content));
    expect(school).toEqual(library.parseSchool(json(content)));
    expect(notes.filter(({ kind }) => kind !== 'read')).toEqual([]);
  });

  test.each<any>(json('costs.json'))(
    'its $name costs the same, rule by rule',
    ({ name, costs, ...verdict }) => {
      const { school } = library.readSchool(source('school.json'));
      const timetable = library.readTimetable(source(name), school);
      const evaluation = library.evaluate(school, timetable);
      const byRule = (items: library.CostItem[]) =>
        Object.fromEntries(items.map(({ rule, amount, cost }) => [rule, { amount, cost }]));
      expect(timetable).toMatchObject(json(name));
      expect(evaluation).toMatchObject(verdict);
      expect(byRule(evaluation.costs)).toEqual(byRule(costs));
    },
  );

  test('its poor timetable pays for every limit, rule on sessions and relaxation', () => {
    const rules = partsOfSchema(json('school.schema.json')).flatMap(
      (part) => /^(?:rule=|\/relax\/)(\w+)/.exec(part)?.[1] ?? [],
    );
    const { costs } = json('costs.json').find(({ name }) => name === 'poor-timetable.json');
    expectKept(
      rules,
      costs.flatMap(({ rule, cost }) => (cost > 0 ? rule : [])),
    );
  });

  describe('after its backup is restored', () => {
    let origin: string;

    beforeAll(async () => {
      const environment = { DATABASE_URL: await newDatabase() };
      expect(await command(['restore', at('server.backup')], environment)).toMatchObject({ status: 0 });
      ({ origin } = await serve(environment, '--runs', '0'));
    });

    test.each<any>(json('routes.json'))('$path answers as it did', async (route) => {
      expect(await routeOf(new Client(origin), route.path)).toEqual(route);
    });

    // In order: the last ones change the school.
    test.each<[string, any]>(json('answers.json').map((step) => [step.title, step]))(
      '%s',
      async (_, { token, query, data, refusal }) => {
        const answer = await answerOf(new Client(origin, token), query);
        expect(answer.errors?.[0].extensions.code).toBe(refusal);
        expect(answer).toMatchObject(allowingNewWords({ data }));
      },
    );
  });
});
