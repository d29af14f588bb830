import { createHash } from 'node:crypto';
import { ICalCalendar, ICalEventRepeatingFreq } from 'ical-generator';
import { tzlib_get_ical_block as zoneBlock, tzlib_get_timezones as zoneNames } from 'timezones-ical-library';
import { listed, msg } from '../../language/message';
import { say } from '../../language/say';
import { worded } from '../../language/worded';
import { addDays, DAY_MS, minutesOf, weekdayOn } from '../../common/dates';
import { range, unique } from '../../common/collections';
import { InputError, type InputProblem } from '../../school/input-error';
import type { School, Term, Week } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { namedWeekdays, weekdaysOf } from '../../language/weekdays';
import { DEFAULT_VIEWS, type Exported, type ExportOptions, type Note } from '../report';
import { STANDBY } from './pages';
import { type Appointment, Appointments, chooseOwners } from './sessions';
import { includesDate, kindOfWeekOn } from '../../school/plain/in-weeks';

/** So long a break ends an event. A double across a morning's break stays one. */
const LONG_BREAK_MINUTES = 30;

/** What keeps an event the same one for a subscriber when the timetable changes. */
interface Identities {
  /** An identity for each of the timetable's sessions, and for each teacher by key. */
  sessions: string[];
  teachers: Record<string, string>;
  number: number;
  at: Date;
}

/** A timetable, and the part of the term for which it holds. */
export interface Edition {
  school: School;
  timetable: Timetable;
  options: ExportOptions;
  from?: string;
  /** The first day on which it no longer does. */
  until?: string;
  identities?: Identities;
}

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
  return [...zoneNames()].find((name) => name.toLowerCase() === timeZone.toLowerCase());
}

/** One weekly event for each session of each edition, without the holidays and the weeks in which it does not meet. */
export function writeCalendar(editions: Edition[]): Exported {
  const { school, options } = editions[editions.length - 1];
  const { language = 'en', only } = options;
  const { days } = school.week;
  const notes: Note[] = namedWeekdays(days)
    ? []
    : [{ kind: 'assumed', ...worded(msg('the week’s first day, "{day}", is a Monday', { day: days[0] })) }];
  const [block, idLine] = zoneBlock(zoneName(requireCalendar(school)) ?? '');
  const calendar = new ICalCalendar({
    name: oneLine(only ? `${only.join(', ')} – ${school.name}` : school.name),
    prodId: { company: 'Stecktafel', product: 'Timetable', language: language.toUpperCase() },
    ttl: 6 * 3600,
  });
  // The calendar itself stays in UTC, which its time stamps must be in.
  calendar.timezone({ name: null, generator: () => block });
  // An earlier edition may be from before the school had clock times or a term.
  const undated = editions
    .filter((one) => one.school.term && one.school.week.times.length > 0)
    .flatMap((edition) => addEvents(calendar, edition, idLine.replace('TZID=', '')));
  if (undated.length > 0)
    notes.push({
      kind: 'leftOut',
      ...worded(
        msg('{titles}, for which the term has no day in the right kind of week', {
          titles: listed(unique(undated.map(({ title }) => title))),
        }),
      ),
    });
  return { bytes: Buffer.from(`${calendar.toString()}\r\n`), notes };
}

/** Returns the appointments that fall on no date. */
function addEvents(calendar: ICalCalendar, edition: Edition, timezone: string): Appointment[] {
  const { school, timetable, options, identities } = edition;
  const { language = 'en', views = [...DEFAULT_VIEWS], only } = options;
  const owners = chooseOwners(school, views, only);
  const appointments = new Appointments(school, timetable, say(STANDBY, language));
  const ids = identify(school, appointments.all, identities);
  const keyOf = ({ position, teachers, day, period }: Appointment): unknown =>
    position ?? [day, period, ...teachers].join();
  const seen = new Map(
    owners.flatMap((owner) => appointments.of(owner)).map((appointment) => [keyOf(appointment), appointment]),
  );
  const undated: Appointment[] = [];
  for (const [index, whole] of appointments.all.entries()) {
    const isChosen = seen.has(keyOf(whole)) || (options.views?.includes('standby') && !whole.lesson);
    if (!isChosen && (only ?? options.views?.every((view) => view !== 'overview'))) continue;
    const appointment = (owners.length === 1 && seen.get(keyOf(whole))) || whole;
    const { title, audience, teachers, rooms } = appointment;
    const { dates, skipped } = datesOf(edition, appointment);
    if (dates.length === 0) {
      undated.push(appointment);
      continue;
    }
    const isPupils = owners.length === 1 && ['class', 'pupil'].includes(owners[0].kind);
    for (const [part, { start, end }] of stretchesOf(school.week, appointment).entries())
      calendar.createEvent({
        id: `${createHash('sha256')
          .update(ids[index] + (edition.from ?? '') + (part > 0 ? `/${part}` : ''))
          .digest('hex')
          .slice(0, 32)}@stecktafel`,
        sequence: identities?.number ?? 0,
        stamp: identities?.at,
        timezone,
        start: at(dates[0], start),
        end: at(dates[0], end),
        summary: oneLine(isPupils || audience.length === 0 ? title : `${title} (${audience.join(', ')})`),
        location: oneLine(rooms.join(', ')) || null,
        description:
          oneLine(
            [audience, teachers]
              .map((keys) => keys.join(', '))
              .filter(Boolean)
              .join(' · '),
          ) || null,
        repeating: {
          freq: ICalEventRepeatingFreq.WEEKLY,
          count: dates.length,
          exclude: skipped.length > 0 ? skipped.map((date) => at(date, start)) : undefined,
        },
      });
  }
  return undated;
}

function at(date: string, time: string): string {
  return `${date}T${time}:00`;
}

/** The clock times of a session, which has several where a long break lies in it. */
function stretchesOf({ times }: Week, { period, length }: Appointment): Week['times'] {
  const stretches: Week['times'] = [];
  for (const index of range(length).map((offset) => period - 1 + offset)) {
    const [last, { start, end }] = [stretches.at(-1), times[index]];
    const goesOn = last && minutesOf(start) - minutesOf(last.end) < LONG_BREAK_MINUTES;
    if (goesOn) last.end = end;
    else stretches.push({ start, end });
  }
  return stretches;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** Without identities, a session is known by its lesson, its length and its order in the week. */
function identify({ name }: School, appointments: Appointment[], edition?: Identities): string[] {
  const counts = new Map<string, number>();
  return appointments.map(({ lesson, position = 0, length, teachers: [teacher], day, period }) => {
    if (!lesson) return JSON.stringify([edition?.teachers[teacher] ?? [name, teacher], day, period]);
    const kind = JSON.stringify([name, lesson.id, length]);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return edition?.sessions[position] ?? `${kind}${counts.get(kind)}`;
  });
}

/** An appointment's weekday from its first date to its last, and the dates between on which it is not held. */
function datesOf(
  { school, from = '', until, options }: Edition,
  { day, weeks }: Appointment,
): Record<'dates' | 'skipped', string[]> {
  const { firstDay, lastDay, holidays } = school.term as Term;
  const first = addDays(firstDay, (weekdaysOf(school.week.days)[day] + 7 - weekdayOn(firstDay)) % 7);
  const count = Math.floor((Date.parse(lastDay) - Date.parse(first)) / (7 * DAY_MS)) + 1;
  const all = range(count).map((week) => addDays(first, 7 * week));
  const isAlways = school.weeks?.length === 1 && !school.weeks[0].dates;
  const isTaught = (date: string): boolean =>
    date >= from &&
    (until === undefined || date < until) &&
    !holidays.some((holiday) => includesDate(holiday, date)) &&
    [weeks, options.week ? [options.week] : []].every(
      (ids) => ids.length === 0 || isAlways || ids.includes(kindOfWeekOn(school, date)?.id ?? ''),
    );
  const dates = all.slice(Math.max(0, all.findIndex(isTaught)), all.findLastIndex(isTaught) + 1);
  return { dates, skipped: dates.filter((date) => !isTaught(date)) };
}
