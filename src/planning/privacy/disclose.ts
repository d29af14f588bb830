import { In } from 'typeorm';
import { periodSpan } from '../../common/periods';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { Appointments, chooseOwners } from '../../formats/handout/sessions';
import type { Names, PersonKind } from '../../store/naming/naming';
import { rowsOf } from '../../store/naming/rows';
import { idOf, type Stored } from '../../store/records';
import { AuditTable } from '../../store/tables/audit';
import { CalendarLinkTable, PublicationTable } from '../../store/tables/publications';
import { CandidateTable, RunTable } from '../../store/tables/runs';
import { ChangeTable } from '../../store/tables/schools';
import type { Actor } from '../access/actor';
import { audit } from '../access/audit';
import { lockAs } from '../access/school-access';
import { withoutNulls } from '../checked';
import type { Planning } from '../planning';
import { SchoolState } from '../school-state';
import { asInFile } from '../summary';
import { findMentions } from './mentions';
import { findPerson, involves, PERSON_LISTS } from './person';
import { Rewriter } from './rewriter';

/** All that a school has stored about one person, as JSON text. It says no more of others than their timetable does. */
export function disclosePerson(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: PersonKind,
  key: string,
): Promise<string> {
  return lockAs(planning, actor, schoolId, 'managePrivacy', async (sql, state) => {
    const list = PERSON_LISTS[kind];
    const person = await findPerson(sql, state, kind, key);
    const { ids, keys, names } = person;
    const rewriter = new Rewriter(await findMentions(sql, state, person));
    const isNamedIn = (text: string | undefined, naming: Names): boolean =>
      text !== undefined && rewriter.text(text, naming, false) !== text;
    const ownIn = (some: SchoolState): string | undefined => ids.flatMap((id) => some.keyOf(id) ?? []).at(0);
    const recordIn = (school: School, own: string): object | undefined =>
      school[list]?.find(({ id }) => id === own);

    const history: object[] = [];
    for await (const change of rowsOf(sql, ChangeTable, 'schoolId', schoolId, 'revision')) {
      if (!involves(person, change) && !isNamedIn(change.summary, 'sentence')) continue;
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
    for await (const run of rowsOf(sql, RunTable, 'schoolId', schoolId, 'createdAt')) {
      const then = SchoolState.ofRun(run);
      const own = ownIn(then);
      if (own === undefined) continue;
      const results: object[] = [];
      for await (const { iteration, result } of rowsOf(sql, CandidateTable, 'runId', run.id, 'sequence'))
        results.push({ iteration, week: weekOf(then.school, result, kind, own) });
      const conflicts = run.explanation?.conflicts
        .map(({ message }) => message)
        .filter((text) => isNamedIn(text, 'sentence'));
      runs.push({ startedAt: run.createdAt, record: recordIn(then.school, own), conflicts, results });
    }
    const publications: object[] = [];
    for await (const { identities, school, timetable, publishedAt } of rowsOf(
      sql,
      PublicationTable,
      'schoolId',
      schoolId,
    ))
      for (const [own] of Object.entries(identities[list] ?? {}).filter(([, id]) => ids.includes(id)))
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
        .filter(
          ({ data }) =>
            involves(person, data) || [data.id, data.name, data.note].some((text) => isNamedIn(text, 'text')),
        )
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
