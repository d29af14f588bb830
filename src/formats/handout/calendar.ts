import { createHash } from 'node:crypto';
import ICAL from 'ical.js';
import { tzlib_get_ical_block as zoneBlock, tzlib_get_timezones as zoneNames } from 'timezones-ical-library';
import { range } from '../../common/collections';
import { addDays, DAY_MS } from '../../common/dates';
import { listed, msg } from '../../language/message';
import { namedWeekdays } from '../../language/weekdays';
import { worded } from '../../language/worded';
import { InputError, type InputProblem } from '../../school/input-error';
import type { School, Term } from '../../school/school';
import { DatedTimetable, type Edition } from '../../dates/dated-timetable';
import type { Version } from '../../dates/publications';
import type { Span } from '../../dates/spans';
import { isTaught } from '../../dates/weekly-sessions';
import { DEFAULT_VIEWS, type Exported, type ExportOptions, type Note } from '../report';
import { type CalendarOptions, findSeries, type Series } from './calendar-series';
import { chooseOwners } from './sessions';

/** A property in jCal (RFC 7265), from which ical.js writes the text. */
type Property = [name: string, parameters: object, type: string, ...values: unknown[]];

const REFRESH = 'PT6H';
const ZONE_NAMES = new Map([...zoneNames()].map((name) => [name.toLowerCase(), name]));

/** The term, or an InputError that names what a calendar still needs. */
export function requireCalendar(school: School): Term {
  const missing = missingForCalendar(school);
  if (!school.term || missing.length > 0) throw new InputError(missing);
  return school.term;
}

export function missingForCalendar({ term, week, weeks = [] }: School): InputProblem[] {
  return [
    week.times.length === 0 && {
      field: 'week.times',
      ...worded(msg('a calendar needs the clock time of each period')),
    },
    !term && {
      field: 'term',
      ...worded(msg('a calendar needs the term’s first and last day and its time zone')),
    },
    term &&
      !zoneName(term) && {
        field: 'term.timeZone',
        ...worded(
          msg('calendars do not know "{timeZone}"; name a city, such as "Europe/Berlin"', {
            timeZone: term.timeZone,
          }),
        ),
      },
    weeks.length > 1 &&
      weeks.some(({ dates }) => !dates) && {
        field: 'weeks',
        ...worded(msg('a calendar needs the dates of each kind of week')),
      },
    week.days.length > 7 && {
      field: 'week.days',
      ...worded(msg('a calendar needs a week of at most seven days')),
    },
  ].flatMap((problem) => problem || []);
}

function zoneName({ timeZone }: Term): string | undefined {
  return ZONE_NAMES.get(timeZone.toLowerCase());
}

/** The calendar of a timetable's chosen views. */
export function exportCalendar(edition: Edition, options: ExportOptions): Exported {
  const { views, only } = options;
  const timetable = new DatedTimetable(edition);
  const owners = chooseOwners(edition.school, views ?? DEFAULT_VIEWS, only);
  const seen = new Map(
    owners.flatMap((owner) => timetable.sessions.of(owner)).map((session) => [session.order, session]),
  );
  const takesAll = !only && (views?.includes('overview') ?? true);
  const sessions = timetable.sessions.all
    .filter(({ order, lesson }) => takesAll || seen.has(order) || (!lesson && views?.includes('standby')))
    .map((whole) => (owners.length === 1 ? (seen.get(whole.order) ?? whole) : whole));
  const isForPupils = owners.length === 1 && isTaught(owners[0]);
  const spans = sessions.map((session) => ({ timetable, session }));
  const version = { sequence: edition.revision ?? 0, at: edition.publishedAt ?? new Date() };
  return writeCalendar(edition.school, spans, version, { ...options, isForPupils });
}

/** One weekly event for each session, without the dates on which it does not meet. The spans are in order. */
export function writeCalendar(
  school: School,
  spans: Span[],
  version: Version,
  options: CalendarOptions,
): Exported {
  const { language = 'en', only } = options;
  const [block, idLine] = zoneBlock(zoneName(requireCalendar(school)) ?? '');
  const name = oneLine(only ? `${only.join(', ')} – ${school.name}` : school.name);
  const { series, undated } = findSeries(spans, options);
  const properties: Property[] = [
    ['version', {}, 'text', '2.0'],
    ['prodid', {}, 'text', `-//Stecktafel//Timetable//${language.toUpperCase()}`],
    ['name', {}, 'unknown', name],
    ['x-wr-calname', {}, 'unknown', name],
    ['refresh-interval', {}, 'duration', REFRESH],
    ['x-published-ttl', {}, 'unknown', REFRESH],
  ];
  const events = series.map((own) => ['vevent', eventOf(own, version, idLine.replace('TZID=', '')), []]);
  const text = ICAL.stringify(['vcalendar', properties, [ICAL.parse(block), ...events]]);
  return { bytes: Buffer.from(text), notes: notesOn(school, undated) };
}

function eventOf(
  { identity, dates, start, end, summary, location, description }: Series,
  version: Version,
  tzid: string,
): Property[] {
  const weeks = (Date.parse(dates[dates.length - 1]) - Date.parse(dates[0])) / (7 * DAY_MS) + 1;
  const skipped = range(weeks)
    .map((week) => addDays(dates[0], 7 * week))
    .filter((date) => !dates.includes(date));
  const properties: Property[] = [
    ['uid', {}, 'text', `${createHash('sha256').update(identity).digest('hex').slice(0, 32)}@stecktafel`],
    ['sequence', {}, 'integer', version.sequence],
    ['dtstamp', {}, 'date-time', `${version.at.toISOString().slice(0, 19)}Z`],
    ['dtstart', { tzid }, 'date-time', at(dates[0], start)],
    ['dtend', { tzid }, 'date-time', at(dates[0], end)],
    ['rrule', {}, 'recur', { freq: 'WEEKLY', count: weeks }],
  ];
  if (skipped.length > 0)
    properties.push(['exdate', { tzid }, 'date-time', ...skipped.map((date) => at(date, start))]);
  for (const [name, text] of Object.entries({ summary, location, description }))
    if (text !== '') properties.push([name, {}, 'text', oneLine(text)]);
  return properties;
}

function notesOn({ week: { days } }: School, undated: string[]): Note[] {
  const notes: Note[] = [];
  if (!namedWeekdays(days))
    notes.push({
      kind: 'assumed',
      ...worded(msg('the week’s first day, "{day}", is a Monday', { day: days[0] })),
    });
  if (undated.length > 0)
    notes.push({
      kind: 'leftOut',
      ...worded(
        msg('{titles}, for which the term has no day in the right kind of week', { titles: listed(undated) }),
      ),
    });
  return notes;
}

function at(date: string, time: string): string {
  return `${date}T${time}:00`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
