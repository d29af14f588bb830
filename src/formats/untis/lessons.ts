import { groupBy, range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { LONGEST_KEY } from '../../school/plain/bounds';
import { listsOf } from '../../school/plain/lessons';
import type { Line } from '../../school/school';
import { type Item, type MasterList, type SchoolBuilder } from '../school-builder';
import { shortened } from '../table/names';
import { applyLinks, divisionOf } from './division';
import type { UntisExport, UntisLesson, UntisLine } from './export';
import { addGroups } from './groups';
import { isRowOf, type Meeting, meetingsOf } from './placed';

/** A lesson in the making. Each line knows the Untis line that it came from. */
export interface Draft {
  source: UntisLesson;
  lesson: Item<'lessons'>;
  lines: (Line & { from: UntisLine })[];
  meetings: Meeting[];
}

/** Makes lessons, pupil groups, courses and bands of an export. */
export function addLessons(builder: SchoolBuilder, untis: UntisExport): void {
  const { findings } = builder;
  const placed = groupBy(untis.placed, ({ number }) => number);
  for (const week of untis.kinds.weeks) builder.add('weeks', week, {});
  const drafts = untis.lessons.flatMap((source) => {
    const lines = source.lines.filter(({ schedule }) => untis.kinds.weeksOf(schedule)?.length !== 0);
    if (lines.length > 0)
      return draftOf(builder, { ...source, lines }, meetingsOf(placed.get(source.number) ?? []), untis);
    return (
      findings.note(
        'leftOut',
        source.lines[0].place,
        msg('lesson {number} meets in no week', { number: source.number }),
      ) ?? []
    );
  });
  applyLinks(
    builder,
    untis.links,
    new Map(drafts.map(({ source, lesson }) => [source.number, lesson])),
    placed,
  );
  addGroups(builder, drafts, untis.week);
  drafts.forEach(finish);
}

function draftOf(
  builder: SchoolBuilder,
  source: UntisLesson,
  meetings: Meeting[],
  { kinds, week }: UntisExport,
): Draft {
  const [{ place }] = source.lines;
  const ensured = (list: MasterList, key: string): string => builder.ensure(list, key, place).id;
  const ofLines = source.lines.map(({ schedule }) => kinds.weeksOf(schedule));
  const met = kinds.weeks
    .map(({ id }) => id)
    .filter((id) => ofLines.some((ids) => ids?.includes(id) ?? true));
  const lines = source.lines.flatMap((from, index) => {
    const line = {
      from,
      teacher: from.teacher && ensured('teachers', from.teacher),
      subject: from.subject && ensured('subjects', from.subject),
      classes: from.classes.map((key) => ensured('classes', key)),
      pupils: from.pupils,
      weeks: ofLines[index]?.length === met.length ? undefined : ofLines[index],
    };
    return roomsOf(from, meetings).map((rooms) => ({
      ...line,
      rooms: rooms.map((key) => ensured('rooms', key)),
    }));
  });
  const { classes, subjects } = listsOf(lines);
  const lesson = builder.add(
    'lessons',
    {
      id: shortened(
        [source.number, classes.join('+'), subjects.join('+')].filter(Boolean).join(' '),
        LONGEST_KEY,
      ),
      ...divisionOf(builder.findings, source, meetings, week),
      weeks: met.length < kinds.weeks.length ? met : undefined,
      note: source.note,
    },
    place,
  );
  for (const { assumption } of source.lines) if (assumption) builder.assume(lesson, assumption);
  return { source, lesson, lines, meetings };
}

/** The rooms to choose from for each room that a line takes. Those that the timetable gave it were good enough, and come first. */
function roomsOf(line: UntisLine, meetings: Meeting[]): string[][] {
  const held = meetings.map(({ rows }) =>
    unique(rows.filter((row) => isRowOf(row, line)).flatMap(({ rooms }) => rooms)),
  );
  return range(Math.max(1, line.rooms.length, ...held.map(({ length }) => length))).map((index) => {
    const used = [
      ...groupBy(
        held.flatMap((rooms) => rooms.at(index) ?? []),
        (room) => room,
      ),
    ].sort((a, b) => b[1].length - a[1].length);
    return unique([...used.map(([room]) => room), ...line.rooms.slice(index, index + 1)]);
  });
}

/** Joins the lines that differ only in their pupils. A lesson that is then one line needs none. */
function finish({ lesson, lines: drafted }: Draft): void {
  const alike = [
    ...groupBy(drafted, ({ teacher, subject, rooms, weeks, pupils }) =>
      JSON.stringify([teacher, subject, rooms, weeks, pupils]),
    ).values(),
  ];
  const lines = alike.map((same): Line => {
    const [{ teacher, subject, rooms, weeks, pupils }] = same;
    const { classes, pupilGroups } = listsOf(same);
    return { teacher, subject, classes, pupilGroups, rooms, weeks, pupils };
  });
  // Each row of a line states the pupils of all of it.
  const sizes = [...groupBy(drafted, ({ teacher }) => teacher).values()].map((same) =>
    Math.max(...same.map(({ from }) => from.size ?? 0)),
  );
  lesson.size = sizes.every(Boolean) ? Math.round(sum(sizes)) : undefined;
  const [{ rooms = [], pupils }] = lines;
  Object.assign(
    lesson,
    listsOf(lines),
    lines.length > 1 ? { lines } : { pupils, roomChoices: rooms.length > 0 ? [{ rooms }] : [] },
  );
}
