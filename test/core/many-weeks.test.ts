import { evaluate, solve } from '../../src';
import { MAX_WEEKS } from '../../src/school/plain/bounds';
import { seeds } from '../support/random-school';
import { NO_TIME_LIMIT, small, timetableOf } from '../support/schools';

const WEEKS = seeds(MAX_WEEKS).map((number) => `w${number}`);

/** One teacher, class and room, with a lesson of its own in each week, and a second one in the last week but one. */
const school = small({
  week: { days: ['Mon'], periods: 2 },
  weeks: WEEKS.map((id) => ({ id })),
  rooms: [{ id: 'R' }],
  lessons: [...WEEKS.map((week) => [week, week]), ['extra', 'w52']].map(([id, week]) => ({
    id,
    weeks: [week],
    roomChoices: [{ rooms: ['R'] }],
  })),
});

test('every week of a year can be its own kind, and a clash names the right one', () => {
  const atOnce = school.lessons.map(({ id }) => `${id} Mon 1 R`);
  const broken = evaluate(school, timetableOf(school, atOnce)).violations.filter(({ hard }) => hard);
  expect(broken.map(({ weeks }) => weeks)).toEqual([['w52'], ['w52'], ['w52']]);
});

test.each(['auto', 'tomip', 'himip', 'semip'] as const)('%s keeps that many weeks apart', async (method) => {
  const { best } = await solve(school, { method, firstValid: true, threads: 1, timeLimit: NO_TIME_LIMIT });
  expect(evaluate(school, best!.timetable).valid).toBe(true);
});
