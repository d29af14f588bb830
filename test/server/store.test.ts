import { readFileSync } from 'node:fs';
import { buildSchema, isEnumType, isIntrospectionType, isSpecifiedScalarType } from 'graphql';
import { generateSchool } from '../../bench/generate';
import { parseSchool, type School } from '../../src';
import { Database } from '../../src/store/database';
import { createLog } from '../../src/store/log';
import { Client, withServer } from '../support/client';
import { serve, sql } from '../support/processes';
import { checkSchools, rulesOf } from '../support/random-school';
import { example } from '../support/schools';

const shared = withServer();
/** Another server has nothing in memory, so what it answers comes from the rows. */
const coldClient = async () =>
  new Client((await serve({ DATABASE_URL: shared.databaseUrl }, '--runs', '0')).origin);

test('the migrations make exactly the tables that the entities describe', async () => {
  const database = await new Database(shared.databaseUrl, createLog('silent')).connect();
  const { upQueries } = await database.source.driver.createSchemaBuilder().log();
  await database.close();
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});

test('any school comes back from its rows unchanged', async () => {
  const cold = await coldClient();
  const expectUnchanged = async (school: School) => {
    const { file } = await cold.school(await shared.admin.import(school), 'file');
    expect(parseSchool(JSON.parse(file))).toEqual(school);
  };
  await expectUnchanged(example());
  const sizes = [false, true].map((hasFeatures) => ({
    days: 3,
    periods: 5,
    lessons: 6,
    mostSessions: 3,
    hasFeatures,
  }));
  await checkSchools({ sizes, runs: 2 }, async (school) => {
    await expectUnchanged(school);
    return rulesOf(school);
  });
});

test('foreign keys protect what is in use, even from SQL', async () => {
  const schoolId = await shared.admin.import(example());
  await expect(
    sql(shared.databaseUrl, `DELETE FROM teacher WHERE "schoolId" = $1 AND key = 'ADL'`, [schoolId]),
  ).rejects.toThrow(/foreign key/);
});

test('reading a whole school takes as many statements for 60 classes as for 2', async () => {
  const ids = [
    await shared.admin.import(generateSchool(2, 1)),
    await shared.admin.import(generateSchool(60, 1)),
  ];
  const cold = await coldClient();
  const statements = async () =>
    Number(/^stecktafel_sql_statements_total (\d+)/m.exec(await (await cold.fetch('/metrics')).text())![1]);
  const counts: number[] = [];
  for (const id of ids) {
    const before = await statements();
    await cold.school(
      id,
      'file teachers { lessons { classes { key } rooms { group { key } } } } workingTimetable { sessions { lesson { key } } }',
    );
    counts.push((await statements()) - before);
  }
  expect(counts[1]).toBe(counts[0]);
  expect(counts[0]).toBeGreaterThan(0);
});

test('every type, field, argument and enum value of the API has a description', () => {
  const types = Object.values(buildSchema(readFileSync('schema.graphql', 'utf8')).getTypeMap()).filter(
    (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );
  const parts = types.flatMap((type: any) => {
    const members: any[] = isEnumType(type) ? [...type.getValues()] : Object.values(type.getFields?.() ?? {});
    return [
      ...(/^(Query|Mutation|Subscription)$/.test(type.name) ? [] : [type]),
      ...members,
      ...members.flatMap(({ args = [] }) => args),
    ];
  });
  expect(parts.length).toBeGreaterThan(1000);
  expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});
