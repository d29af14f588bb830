import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { ENTITY_SCHEMAS, KINDS } from '../../src/school/entities';
import { optionsSchema } from '../../src/solver/options';
import { type Stage, stageText } from '../../src/solver/stage';
import { TABLES } from '../../src/store/database';
import {
  ENTITY_NAMING,
  SCHOOL_NAMING,
  SOLVE_OPTIONS_NAMING,
  TIMETABLE_NAMING,
} from '../../src/store/naming/documents';
import { Keyed, mapNames, type Naming, namingOfField } from '../../src/store/naming/naming';
import { rewrittenColumnsOf, tablesOwnedBy } from '../../src/store/naming/rows';
import { ENTITY_TABLES } from '../../src/store/tables/entities';
import { closeAll } from '../support/client';
import { command, newDatabase, serve, sql } from '../support/processes';

afterAll(closeAll);
const declared: any[] = TABLES.filter(({ naming }) => naming !== 'entities');
const jsonSchemaOf = (schema: z.ZodType) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });

/** The paths of the texts in a JSON schema that have no declaration of their own. */
function undeclaredIn(root: any, naming: Naming | undefined, schema = root, path = ''): string[] {
  if (schema.$ref) return undeclaredIn(root, naming, root.definitions[schema.$ref.split('/').at(-1)], path);
  if (schema.type === 'string') return typeof naming === 'string' ? [] : [path];
  const hasFreeKeys = schema.propertyNames && !schema.propertyNames.enum;
  if (hasFreeKeys && !(naming instanceof Keyed)) return [path];
  const parts = [schema.items, schema.oneOf, schema.anyOf, schema.allOf].flatMap((own) => own ?? []);
  const fieldOf = (field: string) => (typeof naming === 'string' ? undefined : namingOfField(naming, field));
  return [
    ...parts.flatMap((part) => undeclaredIn(root, naming, part, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([field, own]) =>
      undeclaredIn(root, fieldOf(field), own, `${path}/${field}`),
    ),
  ];
}

test('every column of every table says whom it names', () => {
  expect(TABLES.filter((table) => !declared.includes(table))).toEqual(ENTITY_TABLES);
  for (const { options, naming } of declared)
    expect([options.name, Object.keys(naming).sort()]).toEqual([
      options.name,
      Object.keys(options.columns).sort(),
    ]);
});

test('an erasure reaches every table that can name a teacher or pupil', () => {
  const reachedFrom = (owner: string): string[] =>
    tablesOwnedBy(owner).flatMap(({ table: { options } }) => [options.name, ...reachedFrom(options.name)]);
  const naming = declared.filter((table) => Object.keys(rewrittenColumnsOf(table)).length > 0);
  expect(reachedFrom('school').sort()).toEqual(naming.map(({ options }) => options.name).sort());
});

test.each<[string, unknown, Naming]>([
  ['school file', JSON.parse(readFileSync('schemas/school.schema.json', 'utf8')), SCHOOL_NAMING],
  ['timetable file', JSON.parse(readFileSync('schemas/timetable.schema.json', 'utf8')), TIMETABLE_NAMING],
  ['run’s options', jsonSchemaOf(optionsSchema), SOLVE_OPTIONS_NAMING],
  ...KINDS.map((kind): [string, unknown, Naming] => [
    kind,
    jsonSchemaOf(ENTITY_SCHEMAS[kind]),
    ENTITY_NAMING[kind],
  ]),
])('every text of the %s says whom it names', (_, schema, naming) => {
  expect(undeclaredIn(schema, naming)).toEqual([]);
});

test('a new text without a declaration is found', () => {
  const lesson = z.object({ id: z.string(), lines: z.array(z.object({ helper: z.string() })) });
  expect(undeclaredIn(jsonSchemaOf(lesson), ENTITY_NAMING.lessons)).toEqual(['/lines/helper']);
});

describe.each(['5f78511', '3caa8ae'])('what release %s has stored', (release) => {
  const STAGES: Stage[] = [
    { kind: 'takenOver' },
    { kind: 'day', day: 'Mon' },
    { kind: 'daysTogether' },
    { kind: 'priority', submodel: 1, submodels: 2, isMending: true },
    { kind: 'classes', submodel: 2, submodels: 14, freedSessions: 3 },
    { kind: 'week', deadEndFor: [] },
    { kind: 'day', day: 'Tue', deadEndFor: ['5a', 'P'] },
  ];
  let url: string;

  beforeAll(async () => {
    url = await newDatabase();
    await command(['restore', `test/release/${release}/server.backup`], { DATABASE_URL: url });
    await sql(
      url,
      `INSERT INTO run_event ("runId", sequence, status, iteration, stage, elapsed)
       SELECT (SELECT id FROM run LIMIT 1), 100000 + position, 'RUNNING', 1, stage, 1 FROM unnest($1::text[]) WITH ORDINALITY given(stage, position)`,
      [[...STAGES.map(stageText), 'no stage of today']],
    );
    await serve({ DATABASE_URL: url }, '--runs', '0');
  });

  test('has no text without a declaration', async () => {
    const undeclared = new Set<string>();
    for (const { options, naming } of declared) {
      const text = (given: string, names: unknown, field: string) => {
        if (names === undefined) undeclared.add(`${options.name}: ${field}`);
        return given;
      };
      mapNames(await sql(url, `SELECT * FROM "${options.name}"`), naming, { text });
    }
    expect([...undeclared]).toEqual([]);
  });

  test('gets typed stages from their texts', async () => {
    const rows = await sql(
      url,
      'SELECT "stageDetails" FROM run_event WHERE sequence > 100000 ORDER BY sequence',
    );
    expect(rows.map(({ stageDetails }) => stageDetails)).toEqual([...STAGES, null]);
  });
});
