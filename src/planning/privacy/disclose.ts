import { isDeepStrictEqual } from 'node:util';
import { In } from 'typeorm';
import { Appointments, chooseOwners } from '../../formats/handout/sessions';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { idOf, type Stored } from '../../store/records';
import { AuditTable } from '../../store/tables/audit';
import { CalendarLinkTable, PublicationTable } from '../../store/tables/publications';
import { CandidateTable, RunTable } from '../../store/tables/runs';
import { ChangeTable } from '../../store/tables/schools';
import { periodSpan } from '../../common/periods';
import { type Actor, lockAs } from '../access/actor';
import { audit } from '../access/audit';
import { withoutNulls } from '../checked';
import type { Planning } from '../planning';
import { SchoolState } from '../school-state';
import { asInFile } from '../summary';
import { findPerson, PERSON_LISTS, type PersonKind } from './person';
import { OF_RUN, OF_SCHOOL, rowsOf } from './records';
import { Scrubber } from './scrubber';

/** All that a school has stored about one person, as JSON text. It says no more of others than their timetable does. */
export function disclosePerson(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: PersonKind,
  key: string,
): Promise<string> {
  return lockAs(planning, actor, schoolId, 'OWNER', async (sql, state) => {
    const list = PERSON_LISTS[kind];
    const person = await findPerson(sql, state, kind, key);
    const { ids, keys, names } = person;
    const scrubber = new Scrubber(person, state.school, false);
    const mentions = (text: unknown, field = ''): boolean =>
      !isDeepStrictEqual(scrubber.scrub(text, scrubber.scopeById(''), field), text);
    const ownIn = (some: SchoolState): string | undefined => ids.flatMap((id) => some.keyOf(id) ?? []).at(0);
    const recordIn = (school: School, own: string): object | undefined =>
      school[list]?.find(({ id }) => id === own);

    const history: object[] = [];
    for await (const change of rowsOf(sql, ChangeTable, `${OF_SCHOOL} ORDER BY revision`, schoolId)) {
      if (!scrubber.scopeById(change).isAboutThem && !mentions(change.summary, 'summary')) continue;
      const { revision, at, authorName, summary } = change;
      const step = change.entities.find((entity) => ids.includes(idOf(entity)));
      const plain = (stored?: Stored | null): unknown => stored && asInFile(change, list, stored);
      history.push({
        revision,
        at,
        by: authorName,
        summary,
        before: plain(step?.before),
        after: plain(step?.after),
      });
    }
    const runs: object[] = [];
    for await (const run of rowsOf(sql, RunTable, `${OF_SCHOOL} ORDER BY "createdAt"`, schoolId)) {
      const then = SchoolState.ofRun(run);
      const own = ownIn(then);
      if (own === undefined) continue;
      const results: object[] = [];
      for await (const { iteration, timetable } of rowsOf(
        sql,
        CandidateTable,
        `${OF_RUN} ORDER BY sequence`,
        run.id,
      ))
        results.push({ iteration, week: weekOf(then.school, timetable, kind, own) });
      const conflicts = run.explanation?.conflicts
        .map(({ message }) => message)
        .filter((text) => mentions(text, 'message'));
      runs.push({ startedAt: run.createdAt, record: recordIn(then.school, own), conflicts, results });
    }
    const publications: object[] = [];
    for await (const { identities, school, timetable, publishedAt } of rowsOf(
      sql,
      PublicationTable,
      OF_SCHOOL,
      schoolId,
    ))
      for (const own of scrubber.scopeByKey(Object.entries(identities[list] ?? {})).standIns.keys())
        publications.push({
          publishedAt,
          record: recordIn(school, own),
          week: weekOf(school, timetable, kind, own),
        });

    const own = ownIn(state);
    const data = {
      school: state.school.name,
      kind,
      keys,
      names,
      record: own && recordIn(state.school, own),
      lessons: state.entities.lessons
        .filter(({ data }) => scrubber.scopeById(data).isAboutThem || mentions(data))
        .map((lesson) => state.plain('lessons', lesson))
        .map(({ id, name, subjects, classes, sessions, note }) => ({
          id,
          name,
          subjects,
          classes,
          sessions,
          note,
        })),
      week: own && weekOf(state.school, state.workingTimetable, kind, own),
      history,
      runs,
      publications,
      calendarLinks: await sql.find(CalendarLinkTable, {
        where: { ownerId: In(ids) },
        select: { id: true, createdAt: true, lastUsedAt: true },
      }),
      auditTrail: await sql.find(AuditTable, {
        where: { subjectId: In(ids) },
        select: { id: true, at: true, action: true },
        order: { at: 'ASC' },
      }),
    };
    await audit(sql, actor, 'personExport', { schoolId, subjectId: ids[0], detail: kind });
    return JSON.stringify(withoutNulls(data), null, 2);
  });
}

/** One line for each session and duty. */
function weekOf(school: School, timetable: Timetable, kind: PersonKind, key: string): string[] {
  const [owner] = chooseOwners(school, [kind], [key]);
  return new Appointments(school, timetable, 'standby')
    .of(owner)
    .map(({ day, period, length, short, classes, rooms, weeks }) =>
      [
        school.week.days[day],
        periodSpan(school.week, period, period + length - 1),
        short,
        ...classes,
        ...rooms,
        ...weeks,
      ].join(' '),
    );
}
