import { solve } from '../../src';
import { METHODS } from '../../src/solver/options';
import { slot, small, timetableOf } from '../support/schools';

const rules = { oncePerDay: false, noClassGaps: false };
const closed = (...slots: string[]) => slots.map(slot);
const wholeWeek = ['Mon', 'Tue'].flatMap((day) => [1, 2, 3, 4, 5].map((period) => ({ day, period })));

async function differences(fields: object, from: string[], method: (typeof METHODS)[number]) {
  const school = small({ rules, relax: { missingRoom: 10 }, ...fields });
  const { best } = await solve(school, {
    from: timetableOf(school, from),
    method,
    threads: 1,
    iterations: 2,
    timeLimit: 60,
  });
  expect(best!.evaluation.violations.map(({ rule }) => rule)).not.toContain('lostRoom');
  return best!.differences;
}

describe.each(METHODS)('in a re-solve by %s', (method) => {
  const sport = (...rooms: string[]) => [{ id: 'x', sessions: [2], roomChoices: [{ rooms }] }];

  test('a session moves rather than lose its room', async () => {
    const fields = { rooms: [{ id: 'gym', blocked: closed('Mon 1') }], lessons: sport('gym') };
    expect(await differences(fields, ['x Mon 1-2 gym'], method)).toMatchObject([
      { moved: true, to: { rooms: ['gym'] } },
    ]);
  });

  test('it takes another room rather than move, and no other session changes its room for a goal', async () => {
    const fields = {
      weights: { roomChanges: 5 },
      rooms: [{ id: 'gym', blocked: closed('Mon 1') }, { id: 'hall' }],
      lessons: [...sport('gym', 'hall'), { id: 'y', roomChoices: [{ rooms: ['gym', 'hall'] }] }],
    };
    expect(await differences(fields, ['x Mon 1-2 gym', 'y Mon 3 gym'], method)).toMatchObject([
      { lesson: 'x', moved: false, to: { rooms: ['hall'] } },
    ]);
  });

  test('it loses its room where no move can keep it, and the run says so', async () => {
    const fields = { rooms: [{ id: 'gym', blocked: wholeWeek }], lessons: sport('gym') };
    expect(await differences(fields, ['x Mon 1-2 gym'], method)).toMatchObject([
      { moved: false, lostRoom: true },
    ]);
  });
});
