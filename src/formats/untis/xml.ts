import { groupBy, lookUp, range, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { shortWeekday } from '../../language/weekdays';
import { duplicate } from '../../school/check/complaints';
import { DAY_MS } from '../../common/dates';
import { entityNamed } from '../../school/entity-names';
import { noneIfEmpty } from '../../school/fields';
import { MAX_PERIODS, MAX_SESSIONS } from '../../school/plain/bounds';
import type { DateRange, Week } from '../../school/school';
import type { Imported, ImportOptions } from '../report';
import { PRICE, SchoolBuilder } from '../school-builder';
import { LONGEST_KEY, shortened } from '../table/names';
import { type Findings } from '../table/table';
import { type CalendarWeek, meetsIn, weeksOfYear } from '../weeks/calendar';
import { findKinds, type Schedule } from '../weeks/kinds';
import { parseMeaning } from '../weeks/meanings';
import { clockTimesOf, type XmlNode } from '../xml-node';
import { type PlacedRow, stated, type UntisLesson, type UntisLine } from './export';
import { notADate, untisDate } from './files';
import { termOf } from './gpu-weeks';
import { addLessons } from './lessons';
import { PupilKeys } from './pupils';
import { toTimetableOf } from './timetable';

const PREFIXES = {
  classes: 'CL',
  teachers: 'TR',
  subjects: 'SU',
  rooms: 'RM',
  pupils: 'ST',
  groups: 'SG',
  schemes: 'UG',
};

/** The keys in an element's `id`. They may have spaces in them, so a list is split before each prefix. */
function keysIn(node: XmlNode | undefined, list: keyof typeof PREFIXES): string[] {
  const keys = (node?.text('id') ?? '').split(new RegExp(`(?:^|\\s)${PREFIXES[list]}_`));
  return unique(keys.flatMap((key) => stated(shortened(key.trim(), LONGEST_KEY)) || []));
}

function named(node: XmlNode, child: string, list: keyof typeof PREFIXES): string[] {
  return node.all(child).flatMap((element) => keysIn(element, list));
}

function dateIn(node: XmlNode | undefined, name: string): string | undefined {
  const text = node?.text(name);
  return text && (untisDate(text) ?? node?.complain(notADate(text)));
}

/** Reads Untis's XML export, which has the time grid, the calendar and the pupils, but no limits or requests. */
export function readUntisXml(
  root: XmlNode,
  options: ImportOptions,
  findings: Findings,
): Omit<Imported, 'notes'> {
  const builder = new SchoolBuilder(findings, options);
  const [general] = root.all('general') as (XmlNode | undefined)[];
  const { firstPeriod, ...week } = readGrid(root, builder);
  addMasterData(root, builder);
  const pupils = new PupilKeys(builder);
  for (const node of root.all('students', 'student'))
    for (const key of keysIn(node, 'pupils'))
      pupils.add(key, named(node, 'student_class', 'classes').at(0), node.place);

  const [firstDay, lastDay] = [dateIn(general, 'schoolyearbegindate'), dateIn(general, 'schoolyearenddate')];
  const holidays = root.all('holidays', 'holiday').flatMap((node) => {
    const first = dateIn(node, 'starttime');
    return first
      ? {
          name: node.text('longname') ?? node.text('id')?.replace(/^HD_/, ''),
          firstDay: first,
          lastDay: dateIn(node, 'endtime'),
        }
      : [];
  });
  const year = firstDay && lastDay ? { firstDay, lastDay } : undefined;
  const term = year && termOf(builder, year, holidays, root.place);
  const calendar = weeksOfYear(year, holidays);
  const schedules = new Map<string, Schedule>();
  const placed: PlacedRow[] = [];
  const byNumber = groupBy(
    root.all('lessons', 'lesson'),
    (node) =>
      Number(/^(?:LS_)?(\d{1,9})\d\d$/.exec(node.text('id') ?? '')?.[1]) ||
      node.complain(msg('a lesson’s id must be like "LS_1200", not "{id}"', { id: node.text('id') ?? '' })),
  );
  const lessons = [...byNumber].flatMap(([number, nodes]): UntisLesson[] => {
    if (number === undefined) return [];
    const lines = nodes.flatMap((node) => {
      const schedule = scheduleOf(node, year, calendar);
      const key = JSON.stringify([schedule.name, calendar.map((one) => Number(schedule.meets(one)))]);
      if (!schedules.has(key)) schedules.set(key, schedule);
      const enrolled = named(node, 'lesson_students', 'pupils').map((pupil) =>
        pupils.add(pupil, undefined, node.place),
      );
      const [subject] = named(node, 'lesson_subject', 'subjects') as (string | undefined)[];
      const teachers = named(node, 'lesson_teacher', 'teachers');
      return (teachers.length > 0 ? teachers : [undefined]).map((teacher): UntisLine => {
        for (const time of node.all('times', 'time')) {
          const [day = 0, given = -1] = [
            time.number('assigned_day', week.days.length),
            time.number('assigned_period', firstPeriod + week.periods - 1),
          ];
          if (day > 0 && given >= firstPeriod)
            placed.push({
              number,
              teacher,
              subject,
              day,
              period: given - firstPeriod + 1,
              rooms: named(time, 'assigned_room', 'rooms'),
              place: time.place,
            });
          else
            findings.note(
              'leftOut',
              time.place,
              msg('a time of lesson {number} that lies outside the grid', { number }),
            );
        }
        return {
          teacher,
          subject,
          classes: named(node, 'lesson_classes', 'classes'),
          rooms: named(node, 'lesson_room', 'rooms'),
          pupilGroup: named(node, 'lesson_studentgroups', 'groups').at(0),
          pupils: noneIfEmpty(enrolled),
          schedule: lookUp(schedules, key),
          place: node.place,
        };
      });
    });
    const periods = unique(nodes.map((node) => node.number('periods', MAX_SESSIONS, false) ?? 0));
    if (!periods.some(Boolean) && placed.at(-1)?.number !== number)
      return (
        findings.note(
          'leftOut',
          nodes[0].place,
          msg('lesson {number} has no periods ({count, plural, one {# row} other {# rows}})', {
            number,
            count: nodes.length,
          }),
        ) ?? []
      );
    return [
      {
        number,
        periods,
        lines,
        blocks: (nodes[0].text('block')?.match(/\d+/g) ?? []).map(Number).filter((size) => size > 1),
      },
    ];
  });
  findings.throwProblems();
  addLessons(builder, {
    lessons,
    placed,
    links: [],
    kinds: findKinds(calendar, [...schedules.values()], year !== undefined),
    week,
  });
  findings.note(
    'assumed',
    { file: root.place.file },
    msg(
      'Untis XML has no time requests or limits; class gaps, repeated subjects and rooms are weighed at a price of {price}',
      { price: PRICE },
    ),
  );
  const school = builder.finish({
    name: general?.text('schoolname') ?? general?.text('header1') ?? 'Untis import',
    week,
    term,
  });
  return { school, timetable: placed.length > 0 ? toTimetableOf(school, placed, findings) : undefined };
}

/** `occurence` has a character for each day of the school year. Without it, the dates and the week's letter tell. */
function scheduleOf(
  node: XmlNode,
  year: Required<DateRange> | undefined,
  calendar: CalendarWeek[],
): Schedule {
  const [occurrence, letter] = [node.text('occurence'), node.text('week')];
  const name = named(node, 'lesson_date_scheme', 'schemes').at(0) ?? letter;
  if (!year || !occurrence) {
    const dates = year && {
      firstDay: dateIn(node, 'effectivebegindate') ?? year.firstDay,
      lastDay: dateIn(node, 'effectiveenddate') ?? year.lastDay,
    };
    return { name, meets: (week) => meetsIn({ ...parseMeaning(letter ?? 'all'), dates }, week) };
  }
  const daysOf = ({ firstDay }: CalendarWeek): string => {
    const offset = (Date.parse(firstDay) - Date.parse(year.firstDay)) / DAY_MS;
    return occurrence.slice(Math.max(0, offset), offset + 7);
  };
  // A week in which one lesson ends and the next begins goes to the one that has most of it.
  const isMostly = (week: CalendarWeek): boolean => {
    const days = daysOf(week).replace(/[^01]/g, '');
    return days[days.length >> 1] === '1';
  };
  return { name, meets: calendar.some(isMostly) ? isMostly : (week) => daysOf(week).includes('1') };
}

function readGrid(
  root: XmlNode,
  { findings, options }: SchoolBuilder,
): Pick<Week, 'days' | 'periods' | 'times' | 'blocked'> & { firstPeriod: number } {
  const slots = root
    .all('timeperiods', 'timeperiod')
    .map((node) => ({
      node,
      day: node.number('day', 7) ?? 0,
      period: node.number('period', MAX_PERIODS) ?? 1,
    }))
    .filter(({ day }) => day > 0);
  if (slots.length === 0 && findings.problems.length === 0)
    root.complain(msg('<{section}> is missing or empty', { section: 'timeperiods' }));
  findings.throwProblems();
  const numbers = unique(slots.map(({ period }) => period));
  const firstPeriod = Math.min(1, ...numbers);
  const periods = range(Math.max(...numbers) - firstPeriod + 1);
  const days = range(Math.max(...unique(slots.map(({ day }) => day)))).map((weekday) =>
    shortWeekday(weekday, options.language),
  );
  const at = (index: number, day?: number): XmlNode | undefined =>
    slots.find((slot) => slot.period === index + firstPeriod && slot.day === (day ?? slot.day))?.node;
  return {
    days,
    firstPeriod,
    periods: periods.length,
    times: clockTimesOf(
      periods.map((index) => at(index)),
      findings,
    ),
    blocked: days.flatMap((day, position) =>
      periods.flatMap((index) => (at(index, position + 1) ? [] : { day, period: index + 1 })),
    ),
    ...(firstPeriod === 0 && { periodNames: periods.map(String) }),
  };
}

/** Of a teacher, nothing but the name is read. */
function addMasterData(root: XmlNode, builder: SchoolBuilder): void {
  for (const [list, tag] of [
    ['rooms', 'room'],
    ['subjects', 'subject'],
    ['teachers', 'teacher'],
    ['classes', 'class'],
  ] as const) {
    for (const node of root.all(list, tag)) {
      const [id] = keysIn(node, list) as (string | undefined)[];
      if (id === undefined) continue;
      if (builder.lists[list].has(id)) node.complain(duplicate(entityNamed(list, id)));
      const name =
        node.text('longname') ??
        ([node.text('forename'), node.text('surname')].filter(Boolean).join(' ') || undefined);
      const rooms = named(node, 'class_room', 'rooms').map(
        (room) => builder.ensure('rooms', room, node.place).id,
      );
      builder.add(
        list,
        { id, name, ...(rooms.length > 0 && { homeRooms: { rooms, price: PRICE } }) },
        node.place,
      );
    }
  }
}
