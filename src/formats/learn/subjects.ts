// Subjects that are planned differently from the others.
import { append, groupBy, range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Slot } from '../../school/fields';
import { hasPupils } from '../../school/plain/lessons';
import { afternoonOf } from '../../school/plain/midday';
import { periodNumbered } from '../../common/periods';
import type { Lesson, School } from '../../school/school';
import { PRICE } from '../school-builder';
import { freeKey } from '../table/names';
import { type Draft, entriesIn, type Habit, hasSlot, listText } from './habit';

/** A subject is guessed to be a main one if most of its lessons have this many periods, in no long blocks. */
const MAIN_PERIODS = 4;
/** So many teachers, each alone in a subject without pupils, are on call. */
const LEAST_ON_CALL = 6;
const STANDBY_NAME =
  /bereitschaft|präsenz|vertretung|suppl|stand-?by|on call|cover|permanen|guardia|disposizion/i;

function lessonsBySubject({ lessons }: School): Map<string, Lesson[]> {
  return groupBy(
    lessons.filter(({ subjects }) => subjects.length === 1),
    ({ subjects }) => subjects[0],
  );
}

export const mainSubjects: Habit = {
  name: 'mainSubjects',
  title: msg('Main subjects'),
  propose({ school, own }) {
    const marked = school.subjects.filter(({ isMain }) => isMain).map(({ id }) => id);
    if (marked.length > 0)
      return { value: listText(marked), isSure: true, because: msg('the files mark them') };
    if (own) return { value: listText([]), isSure: false, because: msg('the files mark none') };
    const isLarge = (lesson: Lesson): boolean =>
      lesson.classes.length > 0 &&
      !lesson.pupils &&
      sum(lesson.sessions) >= MAIN_PERIODS &&
      Math.max(...lesson.sessions) <= 2;
    const large = [...lessonsBySubject(school)].filter(
      ([, lessons]) => lessons.length > 1 && 2 * lessons.filter(isLarge).length > lessons.length,
    );
    return {
      value: listText(large.map(([id]) => id)),
      isSure: false,
      because: msg('the files mark none, so those with {count} periods a week or more are taken', {
        count: MAIN_PERIODS,
      }),
    };
  },
  apply({ school: { subjects } }, value) {
    const main = entriesIn(mainSubjects, subjects, value);
    for (const subject of subjects)
      if (main.includes(subject)) subject.isMain = true;
      else delete subject.isMain;
  },
};

function isOnCall(lesson: Lesson): boolean {
  return !hasPupils(lesson) && lesson.teachers.length === 1;
}

/** Untis has no standby, so planners enter it as lessons without a class. They stay lessons, and are spread over the week. */
export const standbySubjects: Habit = {
  name: 'standbySubjects',
  title: msg('Subjects that stand for standby'),
  propose({ school }) {
    const lessonsOf = lessonsBySubject(school);
    const isNamed = ({ id, name = '' }: School['subjects'][number]): boolean =>
      STANDBY_NAME.test(`${id} ${name}`);
    const candidates = school.subjects.filter(({ id }) => lessonsOf.get(id)?.every(isOnCall));
    const found = candidates.filter((subject) => {
      const teachers = unique(lessonsOf.get(subject.id)?.flatMap((lesson) => lesson.teachers) ?? []);
      return teachers.length >= (isNamed(subject) ? 2 : LEAST_ON_CALL);
    });
    if (!school.lessons.some(isOnCall)) return undefined;
    return {
      value: listText(found.map(({ id }) => id)),
      isSure: found.length > 0 && found.every(isNamed),
      because: msg('lessons that many teachers have alone and without a class are spread over the week'),
    };
  },
  apply(draft, value) {
    const { subjects, lessons, sessionRules } = draft.school;
    const taken = new Set(sessionRules.map(({ id }) => id));
    for (const { id } of entriesIn(standbySubjects, subjects, value)) {
      const onCall = lessons.filter((lesson) => isOnCall(lesson) && lesson.subjects.includes(id));
      if (onCall.length === 0) continue;
      const sessions = onCall.map((lesson) => ({ lesson: lesson.id }));
      for (const { least, most, slots } of standbyWanted(draft, onCall)) {
        const rule = { id: freeKey(`${id} ${least}-${most}`, taken), sessions, price: 2 * PRICE };
        sessionRules.push(
          most === 0
            ? { ...rule, rule: 'forbiddenTimes', slots }
            : { ...rule, rule: 'startsPerWindow', least, value: most, windows: slots.map((slot) => [slot]) },
        );
      }
    }
  },
};

interface Wanted {
  least: number;
  most: number;
  slots: Slot[];
}

/** For each period, as many as the school has on its emptiest and fullest day with any. Without a timetable, even mornings. */
function standbyWanted({ school: { week }, timetable, own }: Draft, onCall: Lesson[]): Wanted[] {
  const open = week.days
    .flatMap((day) => range(week.periods).map((index) => ({ day, period: index + 1 })))
    .filter((slot) => !hasSlot(week.blocked, slot));
  const ids = new Set(onCall.map(({ id }) => id));
  const placed = own ? (timetable?.sessions.filter(({ lesson }) => ids.has(lesson)) ?? []) : [];
  const mornings = open.filter(
    ({ period }) => period >= periodNumbered(week, 1) && period < afternoonOf(week),
  );
  const even = sum(onCall.map(({ sessions }) => sessions.length)) / mornings.length;
  const isHeld = (slot: Slot): boolean =>
    placed.some(
      ({ day, period, length }) => day === slot.day && period <= slot.period && slot.period < period + length,
    );
  const rangeAt = (slot: Slot): number[] => {
    if (placed.length === 0) return mornings.includes(slot) ? [Math.floor(even), Math.ceil(even)] : [0, 0];
    const counts = [
      ...groupBy(
        placed.filter(({ period }) => period === slot.period),
        ({ day }) => day,
      ).values(),
    ];
    const lengths = counts.map(({ length }) => length);
    // Where the school has too few on call to cover a period on every day, the day is free to choose.
    if (!isHeld(slot)) return [0, Math.min(1, lengths.length)];
    return lengths.length < week.days.length / 2
      ? [0, Math.max(1, ...lengths)]
      : [Math.min(...lengths), Math.max(...lengths)];
  };
  const alike = new Map<string, Slot[]>();
  for (const slot of open) append(alike, rangeAt(slot).join(), slot);
  return [...alike.values()].map((slots) => {
    const [least, most] = rangeAt(slots[0]);
    return { least, most, slots };
  });
}
