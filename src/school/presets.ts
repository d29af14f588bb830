import { type Message, msg } from '../language/message';
import { USUAL_LUNCH_DAY, usualLunch } from './plain/midday';
import type { School } from './school';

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
  lateStarts: 0,
  afternoonPeriods: 0,
  afternoonDays: 0,
  lateMainSubjects: 0,
  alwaysLate: 0,
  roomChanges: 0,
  blocksAcrossBreaks: 0,
  courseSpread: 0,
};
const BALANCED = {
  ...PLAIN,
  teacherDays: 3,
  singleLessonDays: 3,
  unevenDays: 1,
  subjectSpread: 1,
  missedLunch: 5,
  lateStarts: 8,
  afternoonPeriods: 2,
  afternoonDays: 3,
  lateMainSubjects: 1,
  alwaysLate: 4,
  roomChanges: 0.5,
  blocksAcrossBreaks: 2,
  courseSpread: 40,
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
    weights: {
      ...BALANCED,
      earlyStart: 2,
      teacherDays: 1,
      unevenDays: 4,
      subjectSpread: 3,
      lateStarts: 16,
      afternoonPeriods: 4,
      afternoonDays: 10,
      lateMainSubjects: 2,
      alwaysLate: 8,
      roomChanges: 1,
      blocksAcrossBreaks: 4,
    },
  },
  plain: { title: msg('Only gaps, early start and standby'), weights: PLAIN },
} satisfies Record<string, Preset>;
export type PresetName = keyof typeof PRESETS;

export function withPreset(school: School, name: PresetName): School {
  const { weights, escalate }: Preset = PRESETS[name];
  return { ...school, weights: { ...school.weights, ...weights }, escalate };
}

/** What a school starts with that says nothing about its goals. */
export function withDefaultGoals(school: School): School {
  const { week } = school;
  const people = [...school.teachers, ...school.classes];
  const saysLunch = people.some(({ limits }) => limits.some(({ rule }) => rule === 'lunchBreak'));
  const lunch = week.lunch || saysLunch ? undefined : usualLunch(week);
  return {
    ...school,
    weights: { ...school.weights, ...BALANCED },
    week: lunch ? { ...week, lunch, lunchDayLength: USUAL_LUNCH_DAY } : week,
  };
}
