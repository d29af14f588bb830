import { checkFixings } from './check-fixings';
import { checkTerm } from './check-term';
import { groupBy, sum } from './collections';
import { type Flaw, InputError, type Path } from './input-error';
import { each, ENTITY_LISTS, entityNamed, References } from './references';
import { type Lesson, type School, schoolSchema, type Teacher } from './school';
import { isAligned } from './names';
import type { SessionRule } from './session-rules';
import { check, type Checked, type Draft } from './shape';
import { type Bilingual, counted } from './words';

/** For each list, and for the sessions of all lessons together. */
const MAX_ENTRIES = 20_000;
/** A class's divisions multiply; this bounds the combinations that each need a timetable of their own. */
const MAX_GROUP_COMBINATIONS = 10_000;

export function checkSchool(input: unknown): Checked<School> {
  const checked = check(schoolSchema, input, findFlaws);
  delete checked.value?.$schema;
  return checked;
}

/** Validates plain data as a school and fills in the defaults. Throws an InputError with every problem. */
export function parseSchool(input: unknown): School {
  const { value, flaws } = checkSchool(input);
  if (flaws) throw InputError.fromFlaws(flaws);
  return value;
}

/** The flaws of meaning in a school whose shape is sound. */
export function findFlaws(school: Draft<School>): Flaw[] {
  const references = new References(school);
  const excess = checkSize(school);
  if (excess.length > 0) return excess;
  checkWeek(references);
  references.flaws.push(...checkTerm(school.term, ['term']));
  for (const list of ENTITY_LISTS) {
    const label = ({ id }: { id?: string }): Bilingual | undefined =>
      id ? entityNamed(list, id) : undefined;
    references.distinct(school[list], [list], label, 'id');
  }
  for (const list of ['rooms', 'teachers', 'classes', 'pupilGroups', 'lessons'] as const) {
    each<Pick<Draft<Lesson>, 'blocked'>>(school[list], [list], ({ blocked }, at) =>
      references.slots(blocked, [...at, 'blocked']),
    );
  }
  each(school.roomGroups, ['roomGroups'], ({ building }, at) =>
    references.entity('buildings', building, [...at, 'building']),
  );
  each(school.rooms, ['rooms'], ({ group }, at) => references.entity('roomGroups', group, [...at, 'group']));
  each(school.classes, ['classes'], ({ latestStart }, at) =>
    references.period(latestStart, [...at, 'latestStart']),
  );
  checkPupilGroups(references);
  each(school.lessons, ['lessons'], (lesson, at) => checkLesson(references, lesson, at));
  for (const list of ['teachers', 'classes', 'pupilGroups'] as const) {
    each<Attendee>(school[list], [list], (attendee, at) => checkAttendee(references, attendee, at));
  }
  each(school.sessionRules, ['sessionRules'], (rule, at) => checkSessionRule(references, rule, at));
  checkFixings(references);
  references.slots(school.standby, ['standby']);
  references.distinct(school.standby, ['standby'], ({ day, period }) => [
    `standby on ${day} in period ${period}`,
    `Bereitschaft am ${day} in Stunde ${period}`,
  ]);
  return references.flaws;
}

function checkSize(school: Draft<School>): Flaw[] {
  const flaws = ([...ENTITY_LISTS, 'fixings'] as const).flatMap((list): Flaw[] => {
    const { length } = school[list] ?? [];
    return length > MAX_ENTRIES
      ? [
          {
            path: [list],
            message: [
              `has ${length} entries; the limit is ${MAX_ENTRIES}`,
              `hat ${length} Einträge; erlaubt sind ${MAX_ENTRIES}`,
            ],
          },
        ]
      : [];
  });
  const sessions = sum((school.lessons ?? []).map((lesson) => lesson?.sessions?.length ?? 0));
  if (sessions > MAX_ENTRIES)
    flaws.push({
      path: ['lessons'],
      message: [
        `have ${sessions} sessions; the limit is ${MAX_ENTRIES}`,
        `hat ${sessions} Sitzungen; erlaubt sind ${MAX_ENTRIES}`,
      ],
    });
  return flaws;
}

function checkWeek(references: References): void {
  const { week = {} } = references.school;
  references.distinct(week.days, ['week', 'days'], (day) => [`day "${day}"`, `Tag "${day}"`]);
  each(week.longBreaksAfter, ['week', 'longBreaksAfter'], (period, at) => references.period(period, at));
  references.slots(week.blocked, ['week', 'blocked']);
  references.interval(week.coreTime, ['week', 'coreTime']);
  for (const field of ['times', 'periodNames'] as const) {
    const given = week[field]?.length;
    if (given && week.periods !== undefined && given !== week.periods) {
      references.report(
        ['week', field],
        [
          `needs one entry for each of ${week.periods} periods, not ${given}`,
          `braucht je einen Eintrag für ${week.periods} Stunden, hat aber ${given}`,
        ],
      );
    }
  }
  let previousEnd = '';
  each(week.times, ['week', 'times'], ({ start, end }, at) => {
    if (start === undefined || end === undefined) return;
    if (end <= start)
      references.report(at, [
        `ends at ${end}, which is not after its start at ${start}`,
        `endet um ${end}, also nicht nach dem Beginn um ${start}`,
      ]);
    if (start < previousEnd)
      references.report(at, [
        `starts at ${start}, before the period before it ends`,
        `beginnt um ${start}, bevor die vorige Stunde endet`,
      ]);
    previousEnd = end;
  });
}

function checkPupilGroups(references: References): void {
  const { pupilGroups = [] } = references.school;
  each(pupilGroups, ['pupilGroups'], (group, at) =>
    references.entity('classes', group.class, [...at, 'class']),
  );
  const combinations = [...groupBy(pupilGroups, (group) => group?.class).values()].map((groups) =>
    [...groupBy(groups, (group) => group?.division).values()].reduce(
      (product, { length }) => product * Math.max(2, length),
      1,
    ),
  );
  if (sum(combinations) > MAX_GROUP_COMBINATIONS) {
    references.report(
      ['pupilGroups'],
      [
        `the classes' divisions make over ${MAX_GROUP_COMBINATIONS} combinations of groups`,
        `die Teilungen der Klassen ergeben über ${MAX_GROUP_COMBINATIONS} Kombinationen von Gruppen`,
      ],
    );
  }
}

function checkLesson(references: References, lesson: Draft<Lesson>, at: Path): void {
  for (const list of ['subjects', 'classes', 'pupilGroups', 'teachers'] as const) {
    references.entities(list, lesson[list], [...at, list]);
  }
  for (const group of Object.keys(lesson.rooms ?? {})) {
    references.entity('roomGroups', group, [...at, 'rooms', group]);
  }
  each(lesson.roomChoices, [...at, 'roomChoices'], ({ rooms, session }, where) => {
    references.entities('rooms', rooms, [...where, 'rooms']);
    references.session({ lesson: lesson.id, session }, where);
  });
  const periods = references.school.week?.periods ?? Infinity;
  each(lesson.sessions, [...at, 'sessions'], (length, where) => {
    if (length > periods) {
      references.report(where, [
        `a session of length ${length} does not fit a day of ${counted(periods, 'period')}`,
        `eine Sitzung der Länge ${length} passt nicht in einen Tag mit ${counted(periods, 'Stunde', 'Stunden')}`,
      ]);
    }
  });
  if (lesson.fetIds?.length && lesson.sessions && lesson.fetIds.length !== lesson.sessions.length) {
    references.report(
      [...at, 'fetIds'],
      [
        `needs one entry for each of ${lesson.sessions.length} sessions`,
        `braucht je einen Eintrag für ${lesson.sessions.length} Sitzungen`,
      ],
    );
  }
}

type Attendee = Pick<Draft<Teacher>, 'timeWishes' | 'limits' | 'homeRooms'>;

function checkAttendee(references: References, { timeWishes, limits, homeRooms }: Attendee, at: Path): void {
  references.slots(timeWishes, [...at, 'timeWishes']);
  references.distinct(timeWishes, [...at, 'timeWishes'], ({ day, period }) => [
    `wish for ${day} in period ${period}`,
    `Wunsch für ${day} in Stunde ${period}`,
  ]);
  references.entities('rooms', homeRooms?.rooms, [...at, 'homeRooms', 'rooms']);
  references.distinct(limits, [...at, 'limits'], ({ rule }) =>
    rule === 'lunchBreak' ? ['lunch break', 'Mittagspause'] : undefined,
  );
  each(limits, [...at, 'limits'], ({ rule, value = 0, periods }, where) => {
    references.interval(periods, [...where, 'periods']);
    const { first = 1, last = Infinity } = periods ?? {};
    if (rule === 'lunchBreak') {
      if (!periods)
        references.report(
          [...where, 'periods'],
          ['is required for a lunch break', 'ist für eine Mittagspause nötig'],
        );
      if (first <= last && value > last - first + 1)
        references.report(
          [...where, 'value'],
          ['is more periods than the interval has', 'sind mehr Stunden, als der Zeitraum hat'],
        );
    } else if (periods && rule !== undefined && rule !== 'maxPeriodsPerDay' && rule !== 'maxDaysPerWeek') {
      references.report([...where, 'periods'], [`does not apply to ${rule}`, `gilt nicht für ${rule}`]);
    }
  });
}

function checkSessionRule(references: References, rule: Draft<SessionRule>, at: Path): void {
  // Without a known kind of rule, the shape check has not looked at the other fields.
  if (rule.rule === undefined) return;
  if ('slots' in rule) references.slots(rule.slots, [...at, 'slots']);
  if ('rooms' in rule) references.entities('rooms', rule.rooms, [...at, 'rooms']);
  const amounts = new Set<number | undefined>();
  each(rule.sessions, [...at, 'sessions'], (reference, where) => {
    references.session(reference, where);
    amounts.add(reference.session === undefined ? references.lesson(reference.lesson)?.sessions?.length : 1);
  });
  amounts.delete(undefined);
  if (isAligned(rule.rule) && amounts.size > 1) {
    const message: Bilingual = [
      `${rule.rule} needs single sessions, or whole lessons with equally many sessions`,
      `${rule.rule} braucht einzelne Sitzungen, oder ganze Unterrichte mit gleich vielen Sitzungen`,
    ];
    references.report([...at, 'sessions'], message);
  }
}
