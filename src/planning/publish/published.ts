import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import { sum } from '../../common/collections';
import { DatedTimetable } from '../../dates/dated-timetable';
import { Publications, type PublishedTimetable, type Version } from '../../dates/publications';
import { successionOf } from '../../dates/spans';
import type { Database, Sql } from '../../store/database';
import { PUBLICATION_STREAM, revisionOf } from '../../store/streams';
import {
  type PublicationChangeRow,
  PublicationChangeTable,
  type PublicationRow,
  PublicationTable,
} from '../../store/tables/publications';
import { SchoolTable } from '../../store/tables/schools';
import { inTransaction } from '../../store/transaction';

/** What is kept in memory of all schools together. A session takes about 2 kB. */
const MOST_SESSIONS = 100_000;
const MOST_CALENDAR_BYTES = 64 * 1024 * 1024;

interface Loaded {
  /** That of the school's stream of publications. */
  revision: number;
  erasedAt: number | null;
  publications: Publications;
}

/** Keeps schools' publications in memory, so that each is read and worked out once for all its links. */
export class PublishedSchools {
  /** Written calendars. The key must have the revision of the publications. */
  readonly calendars = new LRUCache<string, Uint8Array>({
    maxSize: MOST_CALENDAR_BYTES,
    sizeCalculation: ({ length }) => length,
  });
  private readonly loaded = new LRUCache<string, Loaded>({
    maxSize: MOST_SESSIONS,
    // A school that is too large by itself must still be kept.
    sizeCalculation: ({ publications: { standing, replaced } }) =>
      Math.min(
        MOST_SESSIONS,
        1 + sum([...standing, ...replaced].map(({ edition }) => edition.timetable.sessions.length)),
      ),
  });
  private readonly loading = new Map<string, Promise<Loaded>>();

  constructor(private readonly database: Database) {}

  /** The publications at a revision of their stream, or at a later one. */
  async at(schoolId: string, revision: number): Promise<Publications> {
    const known = this.loaded.get(schoolId);
    if (known && known.revision >= revision) return known.publications;
    const key = `${schoolId} ${revision}`;
    const loading =
      this.loading.get(key) ?? this.load(schoolId, known).finally(() => this.loading.delete(key));
    this.loading.set(key, loading);
    return (await loading).publications;
  }

  /** While its connection was lost, the database may have been put back to an earlier moment. */
  forgetAll(): void {
    this.loaded.clear();
    this.calendars.clear();
  }

  private async load(schoolId: string, known: Loaded | undefined): Promise<Loaded> {
    const loaded = await inTransaction(
      this.database.sql,
      (sql) => readPublications(sql, schoolId, known),
      'REPEATABLE READ',
    );
    this.loaded.set(schoolId, loaded);
    return loaded;
  }
}

/** Reads only those that are not `known`. Nothing but an erasure changes a publication. */
async function readPublications(sql: Sql, schoolId: string, known: Loaded | undefined): Promise<Loaded> {
  const revision = (await revisionOf(sql, PUBLICATION_STREAM, schoolId)) ?? 0;
  const erasedAt = (await sql.findOneBy(SchoolTable, { id: schoolId }))?.erasedAt ?? null;
  const kept =
    known?.erasedAt === erasedAt ? [...known.publications.standing, ...known.publications.replaced] : [];
  const heads = await sql.find(PublicationTable, {
    select: { schoolId: true, firstDay: true, isReplaced: true, replacedAt: true, publishedAt: true },
    where: { schoolId },
    order: { isReplaced: 'ASC', firstDay: 'ASC', replacedAt: 'ASC' },
  });
  const standing: PublishedTimetable[] = [];
  const replaced: PublishedTimetable[] = [];
  for (const { firstDay, isReplaced, replacedAt, publishedAt } of heads) {
    const earlier = standing.at(-1);
    const timetable =
      kept.find(
        ({ edition }) =>
          edition.firstDay === firstDay && edition.publishedAt.getTime() === publishedAt.getTime(),
      ) ??
      new DatedTimetable(
        sharing(
          await sql.findOneByOrFail(PublicationTable, { schoolId, firstDay, isReplaced, replacedAt }),
          earlier,
        ),
      );
    // Comparing takes a moment, so it is done between two reads, and not for all at once by the first calendar.
    if (earlier && !isReplaced) successionOf(earlier, timetable);
    (isReplaced ? replaced : standing).push(timetable);
  }
  const change = await sql.findOneBy(PublicationChangeTable, { schoolId, revision });
  return {
    revision,
    erasedAt,
    publications: new Publications(standing, replaced, versionOf(change, standing)),
  };
}

/** Most of a school stays the same from one publication to the next, and need be in memory only once. */
function sharing(row: PublicationRow, earlier: PublishedTimetable | undefined): PublicationRow {
  if (!earlier) return row;
  const { school, identities } = earlier.edition;
  return {
    ...row,
    school: withEqualFieldsOf(school, row.school),
    identities: withEqualFieldsOf(identities, row.identities),
  };
}

function withEqualFieldsOf<Value extends object>(earlier: Value, own: Value): Value {
  const shared = { ...own };
  for (const field in own) if (isDeepStrictEqual(own[field], earlier[field])) shared[field] = earlier[field];
  return shared;
}

/** Publications from before their log have only their own revisions, which every later sequence must exceed. */
function versionOf(change: PublicationChangeRow | null, standing: PublishedTimetable[]): Version {
  if (change) return { sequence: change.schoolRevision + change.revision, at: change.at };
  const editions = standing.map(({ edition }) => edition);
  return {
    sequence: Math.max(0, ...editions.map(({ revision }) => revision)),
    at: new Date(Math.max(0, ...editions.map(({ publishedAt }) => publishedAt.getTime()))),
  };
}
