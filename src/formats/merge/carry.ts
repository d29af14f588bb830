import { byId, lookUp, range } from '../../common/collections';
import { msg } from '../../language/message';
import { checkSchool } from '../../school/check/school';
import { labelOf } from '../../school/entities';
import type { Slot } from '../../school/fields';
import { InputError } from '../../school/input-error';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import { lengthsOf } from '../../school/plain/lessons';
import type { SessionReference } from '../../school/rule-schemas';
import type { School } from '../../school/school';
import type { PlacedSession, Timetable } from '../../school/timetable';
import { withStarts } from '../../problem/advice/rooms';
import { isDue } from '../../problem/choices';
import { compile } from '../../problem/compile/compile';
import { layOut } from '../../problem/evaluate/agenda';
import { basicFindings } from '../../problem/evaluate/basics';
import { toPlacement, toTimetable } from '../../problem/placement';
import { UNPLACED } from '../../problem/time';
import type { Findings } from '../table/table';

/** The merged school without the pins and rules that no longer apply. Throws if anything else is amiss. */
export function keepWhatApplies(merged: School, findings: Findings): School {
  const lessons = byId(merged.lessons);
  const exists = ({ lesson, session = 1 }: SessionReference): boolean =>
    lessons.has(lesson) && session <= lengthsOf(lookUp(lessons, lesson)).length;
  let school: School = {
    ...merged,
    sessionRules: merged.sessionRules.map((rule) => ({ ...rule, sessions: rule.sessions.filter(exists) })),
  };
  for (;;) {
    const { value, flaws } = checkSchool(school);
    if (value) return value;
    const dropped = new Set<unknown>();
    for (const {
      path: [list, index],
      message,
    } of flaws) {
      if (
        (list !== 'fixings' && list !== 'sessionRules') ||
        typeof index !== 'number' ||
        dropped.has(school[list][index])
      )
        continue;
      const entry = school[list][index];
      const isGone = 'sessions' in entry ? entry.sessions.length === 0 : !lessons.has(entry.lesson);
      dropped.add(entry);
      findings.note(
        'leftOut',
        {},
        isGone
          ? msg('the {entity}, whose lesson is gone', { entity: labelOf(list, entry, school.week) })
          : msg('the {entity}, which no longer applies: {message}', {
              entity: labelOf(list, entry, school.week),
              message,
            }),
      );
    }
    if (dropped.size === 0) throw InputError.fromFlaws(flaws);
    school = {
      ...school,
      fixings: school.fixings.filter((pin) => !dropped.has(pin)),
      sessionRules: school.sessionRules.filter((rule) => !dropped.has(rule)),
    };
  }
}

/** The sessions that the school still has stay where they are. One whose room no longer suits it gets another. */
export function carryTimetable(school: School, given: Timetable | undefined, findings: Findings): Timetable {
  const problem = compile(school);
  const lessons = byId(school.lessons);
  const rooms = byId(school.rooms);
  const teachers = byId(school.teachers);
  const fits = ({ day, period }: Slot): boolean =>
    school.week.days.includes(day) && period <= school.week.periods;
  const sessions = (given?.sessions ?? [])
    .filter(({ lesson }) => lessons.has(lesson))
    .flatMap((session): PlacedSession[] => {
      const lengths = lengthsOf(lookUp(lessons, session.lesson));
      const kept = {
        ...session,
        session: lengths[(session.session ?? 0) - 1] === session.length ? session.session : undefined,
        rooms: session.rooms.filter((room) => rooms.has(room)),
        teachers: session.teachers?.filter((teacher) => teachers.has(teacher)),
      };
      // A double of a lesson that has only singles now keeps its periods.
      if (lengths.includes(session.length)) return [kept];
      return range(session.length).map((offset) => ({ ...kept, length: 1, period: session.period + offset }));
    });
  const standby = (given?.standby ?? []).filter((duty) => fits(duty) && teachers.has(duty.teacher));
  const read = toPlacement(problem, { format: TIMETABLE_FORMAT, sessions: sessions.filter(fits), standby });
  const { starts } = read.placement;
  for (const session of range(starts.length))
    if (!isDue(problem, starts, session)) {
      starts[session] = UNPLACED;
      read.placement.assigned[session] = [];
    }
  const unsuited = basicFindings(layOut(problem, read.placement)).flatMap((finding) =>
    finding.rule === 'rooms' ? finding.sessions : [],
  );
  const placement = withStarts(
    problem,
    read.placement,
    new Map(unsuited.map((session) => [session, starts[session]])),
  );
  const waiting = range(starts.length).filter(
    (session) => starts[session] === UNPLACED && isDue(problem, starts, session),
  ).length;
  if (given)
    findings.note(
      'read',
      {},
      msg(
        'the timetable keeps {kept, plural, one {# session} other {# sessions}}, of which {moved} in other rooms; {waiting} wait for a place',
        { kept: starts.filter((start) => start !== UNPLACED).length, moved: unsuited.length, waiting },
      ),
    );
  return toTimetable(problem, placement);
}
