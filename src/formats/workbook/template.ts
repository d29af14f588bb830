import { range } from '../../common/collections';
import { addDays } from '../../common/dates';
import type { Language } from '../../language/languages';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { shortWeekday } from '../../language/weekdays';
import { parseSchool } from '../../school/check/school';
import { SCHOOL_FORMAT } from '../../school/plain/file-formats';
import { PRESETS } from '../../school/presets';
import type { School, SchoolInput } from '../../school/school';

/** A small school with an example on every sheet. */
export function templateSchool(language: Language): School {
  const localised = (words: Message): string => say(words, language);
  const days = range(5).map((weekday) => shortWeekday(weekday, language));
  const [monday, tuesday, , , friday] = days;
  const maths = localised(msg('Maths'));
  const english = localised(msg('English'));
  const biology = localised(msg('Biology'));
  const sport = 'Sport';
  const french = localised(msg('French'));
  const latin = localised(msg('Latin'));
  const lab = localised(msg('Lab'));
  const gym = localised(msg('Gym'));
  const main = localised(msg('Main'));
  const annex = localised(msg('Annex'));
  const lesson = (
    pupils: string,
    subject: string,
    teacher: string,
    sessions: number[],
  ): SchoolInput['lessons'][number] => ({
    id: `${pupils}-${subject}`,
    subjects: [subject],
    classes: [pupils],
    teachers: [teacher],
    sessions,
  });
  const starts = ['08:00', '08:50', '09:55', '10:45', '11:50', '12:40'];
  const ends = ['08:45', '09:35', '10:40', '11:30', '12:35', '13:25'];
  return parseSchool({
    format: SCHOOL_FORMAT,
    name: localised(msg('Example school')),
    week: {
      days,
      periods: 6,
      longBreaksAfter: [2, 4],
      times: starts.map((start, index) => ({ start, end: ends[index] })),
    },
    term: {
      firstDay: '2026-09-14',
      lastDay: '2027-07-28',
      timeZone: localised(msg('Europe/London')),
      holidays: [{ name: localised(msg('Christmas')), firstDay: '2026-12-23', lastDay: '2027-01-08' }],
    },
    weights: PRESETS.balanced.weights,
    weeks: ['A', 'B'].map((id, turn) => ({
      id,
      count: 23,
      dates: range(23).map((index) => {
        const firstDay = addDays('2026-09-14', 14 * index + 7 * turn);
        return { firstDay, lastDay: addDays(firstDay, 6) };
      }),
    })),
    buildings: [{ id: main }, { id: annex }],
    roomGroups: [
      { id: lab, building: main },
      { id: gym, building: annex },
    ],
    rooms: [
      { id: 'R1', capacity: 30 },
      { id: 'R2', capacity: 30 },
      { id: 'R3' },
      { id: 'Bio', group: lab },
      { id: 'H1', group: gym },
      { id: 'H2', group: gym },
    ],
    subjects: [maths, english, biology, sport, french, latin].map((id) => ({ id })),
    teachers: [
      {
        id: 'T1',
        blocked: [
          { day: monday, period: 1 },
          { day: monday, period: 2 },
          ...range(6).map((index) => ({ day: friday, period: index + 1 })),
        ],
      },
      { id: 'T2', freeDays: 1, maxGaps: 4, timeWishes: [{ day: tuesday, period: 1, price: 3 }] },
      { id: 'T3', maxPeriodsPerDay: 5, limits: [{ rule: 'maxPeriodsInRow', value: 4, price: 5 }] },
    ],
    classes: ['5a', '5b'].map((id, index) => ({
      id,
      size: 27,
      maxDayLength: 6,
      latestStart: 1,
      homeRooms: { rooms: [`R${index + 1}`] },
    })),
    pupilGroups: [french, latin].map((subject) => ({
      id: `5a ${subject}`,
      class: '5a',
      division: localised(msg('Language')),
    })),
    pupils: ['P1', 'P2'].map((id) => ({ id, class: '5b' })),
    lessons: [
      ...['5a', '5b'].flatMap((pupils) => [
        lesson(pupils, maths, 'T1', [2, 1, 1]),
        lesson(pupils, english, 'T2', [2, 2]),
        { ...lesson(pupils, biology, 'T3', [2]), rooms: { [lab]: 1 }, weeks: [pupils === '5a' ? 'A' : 'B'] },
      ]),
      {
        id: `5-${sport}`,
        sessions: [2],
        lines: [
          { teacher: 'T1', subject: sport, classes: ['5a'], rooms: ['H1'] },
          { teacher: 'T3', subject: sport, classes: ['5b'], rooms: ['H2'] },
        ],
        edge: true,
      },
      {
        ...lesson('5b', latin, 'T3', []),
        periods: 2,
        doubles: { max: 1 },
        pupils: ['P1', 'P2'],
        roomChoices: [{ rooms: ['R3'] }],
      },
      { ...lesson('5a', french, 'T2', [1, 1]), classes: [], pupilGroups: [`5a ${french}`] },
      {
        ...lesson('5a', latin, 'T3', [1, 1]),
        classes: [],
        pupilGroups: [`5a ${latin}`],
        roomChoices: [{ rooms: ['R3', 'R2'] }],
      },
    ],
    sessionRules: [
      {
        id: localised(msg('Languages')),
        rule: 'sameStart',
        sessions: [french, latin].map((subject) => ({ lesson: `5a-${subject}` })),
      },
    ],
    fixings: [{ lesson: `5-${sport}`, length: 2, day: tuesday, period: 1 }],
    standby: [{ day: monday, period: 3, wanted: 1 }],
  } satisfies SchoolInput);
}
