import { range } from '../common/collections';
import { type Message, msg } from '../language/message';
import type { Interval } from './fields';
import type { School, Week } from './school';

export interface Preset extends Pick<School, 'escalate'> {
  title: Message;
  weights: Required<Omit<School['weights'], 'pupilGaps'>>;
}

const PLAIN = {
  earlyStart: 1,
  teacherGaps: 1,
  standby: 1,
  teacherDays: 0,
  singleLessonDays: 0,
  unevenDays: 0,
  subjectSpread: 0,
  missedLunch: 0,
};
const BALANCED = {
  ...PLAIN,
  teacherDays: 3,
  singleLessonDays: 3,
  unevenDays: 1,
  subjectSpread: 1,
  missedLunch: 5,
};

/** Named sets of weights. A school keeps the weights, not the name. */
export const PRESETS = {
  balanced: { title: msg('Balanced'), weights: BALANCED },
  fair: {
    title: msg('Balanced, with gaps shared fairly'),
    weights: BALANCED,
    escalate: ['teacherGaps', 'pupilGaps', 'timeWish'],
  },
  teachers: {
    title: msg('Teachers first'),
    weights: { ...BALANCED, teacherGaps: 3, teacherDays: 8, singleLessonDays: 8 },
  },
  classes: {
    title: msg('Classes first'),
    weights: { ...BALANCED, earlyStart: 2, teacherDays: 1, unevenDays: 4, subjectSpread: 3 },
  },
  plain: { title: msg('Only gaps, early start and standby'), weights: PLAIN },
} satisfies Record<string, Preset>;
export type PresetName = keyof typeof PRESETS;

export function withPreset(school: School, name: PresetName): School {
  const { weights, escalate }: Preset = PRESETS[name];
  return { ...school, weights: { ...school.weights, ...weights }, escalate };
}

/** A day with fewer periods is over by lunch. */
const LONG_DAY = 8;
const USUAL_LUNCH = { first: 5, last: 7 };
const MIDDAY = { from: '11:45', until: '14:00', breakMinutes: 35 };

/** What a school starts with that says nothing about its goals. */
export function withDefaultGoals(school: School): School {
  const people = [...school.teachers, ...school.classes];
  const saysLunch = people.some(({ limits }) => limits.some(({ rule }) => rule === 'lunchBreak'));
  const lunch = school.week.lunch ?? (saysLunch ? undefined : lunchIn(school.week));
  return {
    ...school,
    weights: {
      ...school.weights,
      ...BALANCED,
      teacherDays: Math.round(BALANCED.teacherDays * priceOfGap(school)),
    },
    week: { ...school.week, ...(lunch && { lunch }) },
  };
}

/** A gap is dearer for those who should have none. A working day has to keep up, or it would be spent on avoiding one. */
function priceOfGap({ teachers, relax }: School): number {
  const strict = teachers.filter(({ maxGaps }) => maxGaps === 0).length;
  return BALANCED.teacherGaps + ((relax.teacherMaxGaps ?? 0) * strict) / Math.max(1, teachers.length);
}

/** None if the days are short, or the clock times leave a break for it. */
function lunchIn({ periods, times }: Week): Interval | undefined {
  if (periods < LONG_DAY) return undefined;
  const midday = range(times.length).filter(
    (index) => times[index].end > MIDDAY.from && times[index].start < MIDDAY.until,
  );
  if (times.length === 0) return USUAL_LUNCH;
  const minutes = (time: string): number => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
  const hasBreak = midday.some(
    (index) =>
      index + 1 < periods &&
      minutes(times[index + 1].start) - minutes(times[index].end) >= MIDDAY.breakMinutes,
  );
  return hasBreak || midday.length < 2
    ? undefined
    : { first: midday[0] + 1, last: midday[0] + midday.length };
}
