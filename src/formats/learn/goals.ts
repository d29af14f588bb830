import { keysOf } from '../../common/collections';
import { msg } from '../../language/message';
import { RULES_BEHIND, totalsOfTimetable } from '../../problem/advice/totals';
import { GOALS, type RuleName } from '../../problem/rules/list';
import { TOTALS } from '../../school/plain/totals';
import type { School } from '../../school/school';
import { PRICE } from '../school-builder';
import { type Draft, type Habit, YES, YES_OR_NO } from './habit';

export const figuresToBeat: Habit = {
  name: 'figuresToBeat',
  title: msg('Try to be behind the school’s timetable in nothing'),
  choices: YES_OR_NO,
  propose: ({ own }) =>
    own && {
      value: YES,
      isSure: true,
      because: msg('a run raises the weight of each figure in which it is behind'),
    },
  apply({ school, timetable }, value) {
    if (value === YES && timetable) school.figuresToBeat = totalsOfTimetable(school, timetable);
  },
};

/**
 * Where a school has its own timetable, its staff's week weighs more than in `balanced`. A run raises whatever turns
 * out to be too low, but takes nothing below these.
 */
const FIRST_WEIGHTS = {
  teacherGaps: 25,
  teacherDays: 20,
  lateStarts: 15,
  afternoonPeriods: 4,
  roomChanges: 2,
};
const FIRST_PRICES = { classGaps: 4 * PRICE, missingRoom: 2 * PRICE };
/** A lesson's doubles are in no total, so at their usual price they would be spent on saving a teacher's day. */
const DOUBLES_FACTOR = 3;
/** What the school's timetable has on hardly any class day weighs several times as much, and more than a teacher's day. */
const AVOIDED = { share: 0.01, factor: 3, least: 3 * PRICE };
/** The weights of `balanced` suit a school in which a teacher's gap costs about this much. */
const USUAL_GAP_PRICE = 5;

export function weighGoals({ school, timetable, own }: Draft): void {
  if (!own || !timetable) return keepUpWithGaps(school);
  Object.assign(school.weights, FIRST_WEIGHTS);
  Object.assign(school.relax, FIRST_PRICES);
  for (const { doubles } of school.lessons) {
    if (doubles?.minPrice) doubles.minPrice *= DOUBLES_FACTOR;
    if (doubles?.maxPrice) doubles.maxPrice *= DOUBLES_FACTOR;
  }
  const totals = totalsOfTimetable(school, timetable);
  const avoided = TOTALS.filter((total) => totals[total] <= AVOIDED.share * totals.classDays).flatMap(
    (total) => RULES_BEHIND[total],
  );
  multiplyPrices(school, avoided, AVOIDED.factor, AVOIDED.least);
}

/** A gap is dearer for teachers who should have none. The other goals keep up, or they would be spent on avoiding one. */
function keepUpWithGaps(school: School): void {
  const { teachers, weights, relax } = school;
  const strict = teachers.filter(({ maxGaps }) => maxGaps === 0).length / Math.max(1, teachers.length);
  const gapPrice = weights.teacherGaps + (relax.teacherMaxGaps ?? 0) * strict;
  const others = GOALS.filter((goal) => goal !== 'teacherGaps');
  multiplyPrices(school, [...others, ...keysOf(FIRST_PRICES)], Math.ceil(gapPrice / USUAL_GAP_PRICE));
}

function multiplyPrices({ weights, relax }: School, rules: RuleName[], factor: number, least = 0): void {
  const both: Partial<Record<RuleName, number>>[] = [weights, relax];
  for (const prices of both)
    for (const rule of rules) if (prices[rule]) prices[rule] = Math.max(least, factor * prices[rule]);
}
