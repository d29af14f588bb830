import { Random } from '../../src/common/random';
import { Highs } from '../../src/mip/highs';
import { compile } from '../../src/problem/compile/compile';
import { toPlacement, toTimetable } from '../../src/problem/placement';
import { refit } from '../../src/solver/methods/auto/refit';
import { places, small, timetableOf } from '../support/schools';

test('fix-and-optimise improves three classes, and leaves the fourth where it is', async () => {
  const ids = ['a', 'b', 'c', 'd'];
  const school = small({
    week: { days: ['Mon'] },
    rules: { enforceLatestStart: false },
    classes: ids.map((id) => ({ id, latestStart: 1, minDayLength: 1 })),
    lessons: ids.map((id) => ({ id, classes: [id], teachers: [] })),
  });
  const problem = compile(school);
  const late = toPlacement(
    problem,
    timetableOf(
      school,
      ids.map((id) => `${id} Mon 4`),
    ),
  ).placement;
  const timetable = toTimetable(
    problem,
    refit(await Highs.load(), problem, late, new Random(1, 0), () => 60),
  );
  expect(ids.flatMap((id) => places(timetable, id)).sort()).toEqual(['Mon 1', 'Mon 1', 'Mon 1', 'Mon 4']);
});
