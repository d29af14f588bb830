import { msg, type Message } from '../../language/message';
import { checkFixings } from './fixings';
import { type Attendee, checkAttendee, checkSessionRule } from './rules';
import { checkTerm, checkWeekDates } from './term';
import { groupBy, sum } from '../../common/collections';
import { type Flaw, InputError } from '../input-error';
import { ENTITY_LISTS, entityNamed } from '../entity-names';
import { each, hasRepeats, References } from './references';
import { type Lesson, type School, schoolSchema } from '../school';
import { check, type Checked, type WellFormed } from './shape';
import { checkLessons } from './lessons';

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
export function findFlaws(school: WellFormed<School>): Flaw[] {
  const references = new References(school);
  const excess = checkSize(school);
  if (excess.length > 0) return excess;
  checkWeek(references);
  references.flaws.push(...checkTerm(school.term, ['term']), ...checkWeekDates(school.weeks));
  for (const list of ENTITY_LISTS) {
    const label = ({ id }: { id?: string }): Message | undefined => (id ? entityNamed(list, id) : undefined);
    if (hasRepeats(school[list]?.map((entry) => entry?.id)))
      references.distinct(school[list], [list], label, 'id');
  }
  for (const list of ['rooms', 'teachers', 'classes', 'pupilGroups', 'lessons'] as const) {
    each<Pick<WellFormed<Lesson>, 'blocked'>>(school[list], [list], ({ blocked }, at) =>
      references.slots(blocked, [...at, 'blocked']),
    );
  }
  each(school.roomGroups, ['roomGroups'], ({ building }, at) =>
    references.entity('buildings', building, [...at, 'building']),
  );
  each(school.rooms, ['rooms'], ({ group, alternatives }, at) => {
    references.entity('roomGroups', group, [...at, 'group']);
    references.entities('rooms', alternatives, [...at, 'alternatives']);
  });
  each(school.classes, ['classes'], ({ latestStart, drawsFrom }, at) => {
    references.period(latestStart, [...at, 'latestStart']);
    references.entities('classes', drawsFrom, [...at, 'drawsFrom']);
  });
  checkPupilGroups(references);
  each(school.pupils, ['pupils'], (pupil, at) => {
    references.entity('classes', pupil.class, [...at, 'class']);
    references.entities('pupilGroups', pupil.pupilGroups, [...at, 'pupilGroups']);
  });
  checkLessons(references);
  for (const list of ['teachers', 'classes', 'pupilGroups'] as const) {
    each<Attendee>(school[list], [list], (attendee, at) =>
      checkAttendee(references, attendee, at, list === 'teachers'),
    );
  }
  each(school.sessionRules, ['sessionRules'], (rule, at) => checkSessionRule(references, rule, at));
  checkFixings(references);
  references.slots(school.standby, ['standby']);
  references.distinct(school.standby, ['standby'], ({ day, period }) =>
    msg('standby on {day} in period {period}', { day, period }),
  );
  return references.flaws;
}

function checkSize(school: WellFormed<School>): Flaw[] {
  const flaws = ([...ENTITY_LISTS, 'fixings'] as const).flatMap((list): Flaw[] => {
    const { length } = school[list] ?? [];
    return length > MAX_ENTRIES
      ? [
          {
            path: [list],
            message: msg('has {length} entries; the limit is {most}', { length, most: MAX_ENTRIES }),
          },
        ]
      : [];
  });
  const sessions = sum(
    (school.lessons ?? []).map(
      (lesson) => lesson?.periods ?? (lesson?.sessions?.length ?? 0) * (lesson?.weekChoices?.length || 1),
    ),
  );
  if (sessions > MAX_ENTRIES)
    flaws.push({
      path: ['lessons'],
      message: msg('have {sessions} sessions; the limit is {most}', { sessions, most: MAX_ENTRIES }),
    });
  return flaws;
}

function checkWeek(references: References): void {
  const { week = {} } = references.school;
  references.distinct(week.days, ['week', 'days'], (day) => msg('day "{day}"', { day }));
  each(week.longBreaksAfter, ['week', 'longBreaksAfter'], (period, at) => references.period(period, at));
  references.slots(week.blocked, ['week', 'blocked']);
  references.interval(week.coreTime, ['week', 'coreTime']);
  references.interval(week.lunch, ['week', 'lunch']);
  references.period(week.afternoonFrom, ['week', 'afternoonFrom']);
  for (const field of ['times', 'periodNames'] as const) {
    const given = week[field]?.length;
    if (given && week.periods !== undefined && given !== week.periods) {
      references.report(
        ['week', field],
        msg('needs one entry for each of {periods} periods, not {given}', { periods: week.periods, given }),
      );
    }
  }
  let previousEnd = '';
  each(week.times, ['week', 'times'], ({ start, end }, at) => {
    if (start === undefined || end === undefined) return;
    if (end <= start)
      references.report(at, msg('ends at {end}, which is not after its start at {start}', { end, start }));
    if (start < previousEnd)
      references.report(at, msg('starts at {start}, before the period before it ends', { start }));
    previousEnd = end;
  });
}

function checkPupilGroups(references: References): void {
  const { pupilGroups = [] } = references.school;
  each(pupilGroups, ['pupilGroups'], (group, at) =>
    references.entity('classes', group.class, [...at, 'class']),
  );
  const joint = new Set(
    references.school.classes?.flatMap((schoolClass) => (schoolClass?.jointDay ? [schoolClass.id] : [])),
  );
  each(pupilGroups, ['pupilGroups'], (group, at) => {
    if (
      joint.has(group.class) &&
      [group.limits, group.timeWishes, group.blocked].some((list) => list?.length)
    )
      references.report(
        at,
        msg('cannot have blocks, limits or wishes of its own, since its class has a joint day'),
      );
  });
  if (countCombinations(pupilGroups.filter((group) => !joint.has(group?.class))) > MAX_GROUP_COMBINATIONS) {
    references.report(
      ['pupilGroups'],
      msg("the classes' divisions make over {most} combinations of groups", { most: MAX_GROUP_COMBINATIONS }),
    );
  }
}

/** In how many ways the pupils of all classes can belong to one group of each division. */
export function countCombinations(groups: ({ class?: string; division?: string } | undefined)[]): number {
  const ofClass = (own: typeof groups): number =>
    [...groupBy(own, (group) => group?.division).values()].reduce(
      (product, { length }) => product * Math.max(2, length),
      1,
    );
  return sum([...groupBy(groups, (group) => group?.class).values()].map(ofClass));
}
