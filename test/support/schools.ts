import { readFileSync } from 'node:fs';
import { evaluate, parseSchool, parseTimetable, readSchool, type School, type Timetable } from '../../src';

/** Seconds. Longer than a test may take, so that a run ends by its iterations, a proof or a stop. */
export const NO_TIME_LIMIT = 3600;

export const EXAMPLE = 'examples/school.json';
export const example = (): School => readSchool({ name: EXAMPLE, bytes: readFileSync(EXAMPLE) }).school;
export const file = (name: string, content: unknown) => ({
  name,
  bytes: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 2)),
});

/** A school file of two days with five periods, teachers P and Q, and classes a and b. Each lesson is its own subject. */
export function smallFile({ lessons = [], week, teachers = [], classes = [], ...rest }: any = {}) {
  const withDefaults = (ids: string[], given: any[]) => [
    ...ids.filter((id) => !given.some((own) => own.id === id)).map((id) => ({ id })),
    ...given,
  ];
  const full = lessons.map((lesson) => ({
    subjects: [lesson.id],
    classes: ['a'],
    teachers: ['P'],
    ...(lesson.lines && { subjects: [], classes: [], teachers: [] }),
    sessions: lesson.periods ? [] : [1],
    ...lesson,
  }));
  return {
    format: 'stecktafel-school/1',
    name: 'Test',
    week: { days: ['Mon', 'Tue'], periods: 5, ...week },
    subjects: [
      ...new Set(
        full.flatMap((lesson) => [
          ...lesson.subjects,
          ...(lesson.lines ?? []).flatMap(({ subject }) => subject ?? []),
        ]),
      ),
    ].map((id) => ({ id })),
    teachers: withDefaults(['P', 'Q'], teachers),
    classes: withDefaults(['a', 'b'], classes),
    lessons: full,
    ...rest,
  };
}

export const small = (fields?: any): School => parseSchool(smallFile(fields));

/** "Mon 1" */
export function slot(text: string) {
  const [day, period] = text.split(' ');
  return { day, period: Number(period) };
}

/** Sessions are written "x Mon 1", "x Mon 1-2", "x Mon 1 room" or "x Mon 1 @teacher"; duties "P Mon 1". */
export function timetableOf(school: School, sessions: string[], standby: string[] = []): Timetable {
  const entries = sessions.map((text) => {
    const [lesson, day, periods, ...names] = text.split(' ');
    const rooms = names.filter((name) => !name.startsWith('@'));
    const teachers = names.filter((name) => name.startsWith('@')).map((name) => name.slice(1));
    const [first, last = first] = periods.split('-').map(Number);
    return {
      lesson,
      day,
      period: first,
      length: last - first + 1,
      rooms,
      ...(teachers.length > 0 && { teachers }),
    };
  });
  const duties = standby.map((text) => ({
    teacher: text.split(' ')[0],
    ...slot(text.slice(text.indexOf(' ') + 1)),
  }));
  return parseTimetable({ format: 'stecktafel-timetable/1', sessions: entries, standby: duties }, school);
}

export function judge(fields: any, sessions: string[], standby?: string[]) {
  const school = small(fields);
  return evaluate(school, timetableOf(school, sessions, standby));
}

export function places({ sessions }: Timetable, lesson: string): string[] {
  return sessions.filter((session) => session.lesson === lesson).map(({ day, period }) => `${day} ${period}`);
}

export function problemsOf(act: () => unknown): string[] {
  try {
    act();
  } catch (error: any) {
    if (error.name !== 'InputError') throw error;
    return error.message.split('\n');
  }
  throw new Error('The input was accepted.');
}

/** Clock times, and a term across the change to summer time on 28 March 2027. */
export const DATED = {
  week: {
    times: [8, 9, 10, 11, 12]
      .map((hour) => String(hour).padStart(2, '0'))
      .map((hour) => ({ start: `${hour}:00`, end: `${hour}:45` })),
  },
  term: {
    firstDay: '2027-03-16',
    lastDay: '2027-04-12',
    timeZone: 'Europe/Berlin',
    holidays: [{ name: 'Easter', firstDay: '2027-03-26', lastDay: '2027-03-29' }],
  },
};
