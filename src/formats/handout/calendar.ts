import { createHash } from 'node:crypto';
import { ICalCalendar, ICalEventRepeatingFreq } from 'ical-generator';
import { tzlib_get_ical_block as zoneBlock, tzlib_get_timezones as zoneNames } from 'timezones-ical-library';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import { worded } from '../../language/worded';
import { DAY_MS } from '../../school/check/term';
import { range } from '../../common/collections';
import { InputError } from '../../school/input-error';
import type { School, Term } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { weekdayOf } from '../../language/weekdays';
import { type Exported, type ExportOptions, type Note, VIEWS } from '../report';
import { STANDBY } from './pages';
import { type Appointment, appointmentsOf, chooseOwners, isOf } from './sessions';

/** What keeps an event the same one for a subscriber when the timetable changes. */
export interface Edition {
  /** An identity for each of the timetable's sessions, and for each teacher by key. */
  sessions: string[];
  teachers: Record<string, string>;
  number: number;
  at: Date;
}

/** The term, or an InputError that names what a calendar still needs. */
export function requireCalendar({ term, week }: School): Term {
  const missing = [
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
    week.days.length > 7 && {
      field: 'week.days',
      ...worded(msg('a calendar needs a week of at most seven days')),
    },
  ].flatMap((problem) => problem || []);
  if (!term || missing.length > 0) throw new InputError(missing);
  return term;
}

function zoneName({ timeZone }: Term): string | undefined {
  return [...zoneNames()].find((name) => name.toLowerCase() === timeZone.toLowerCase());
}

/** One weekly event for each session, from the term's first week to its last, without the holidays. */
export function writeCalendar(
  school: School,
  timetable: Timetable,
  options: ExportOptions,
  edition?: Edition,
): Exported {
  const { language = 'en', views = VIEWS, only } = options;
  const term = requireCalendar(school);
  const { days, times } = school.week;
  const named = days.map(weekdayOf);
  const areNamed = !named.includes(undefined) && new Set(named).size === days.length;
  const notes: Note[] = areNamed
    ? []
    : [{ kind: 'assumed', ...worded(msg('the week’s first day, "{day}", is a Monday', { day: days[0] })) }];
  const owners = chooseOwners(school, views, only);
  const all = appointmentsOf(school, timetable, say(STANDBY, language));
  const identities = identify(school, all, edition);
  const [block, idLine] = zoneBlock(zoneName(term) ?? '');
  const timezone = idLine.replace('TZID=', '');
  const calendar = new ICalCalendar({
    name: oneLine(only ? `${only.join(', ')} – ${school.name}` : school.name),
    prodId: { company: 'Stecktafel', product: 'Timetable', language: language.toUpperCase() },
    ttl: 6 * 3600,
  });
  // The calendar itself stays in UTC, which its time stamps must be in.
  calendar.timezone({ name: null, generator: () => block });
  for (const [index, appointment] of all.entries()) {
    const isChosen =
      owners.some((owner) => isOf(owner, appointment)) ||
      (options.views?.includes('standby') && !appointment.lesson);
    if (!isChosen && (only ?? options.views?.every((view) => view !== 'overview'))) continue;
    const { day, period, length, title, pupils, teachers, rooms } = appointment;
    const { dates, holidays } = datesOf(term, areNamed ? (named[day] as number) : day);
    if (dates.length === 0) continue;
    const at = (date: string, time = times[period - 1].start): string => `${date}T${time}:00`;
    const isPupils = owners.length === 1 && owners[0].kind === 'class';
    calendar.createEvent({
      id: `${createHash('sha256').update(identities[index]).digest('hex').slice(0, 32)}@stecktafel`,
      sequence: edition?.number ?? 0,
      stamp: edition?.at,
      timezone,
      start: at(dates[0]),
      end: at(dates[0], times[period + length - 2].end),
      summary: oneLine(isPupils || pupils.length === 0 ? title : `${title} (${pupils.join(', ')})`),
      location: oneLine(rooms.join(', ')) || null,
      description:
        oneLine(
          [pupils, teachers]
            .map((keys) => keys.join(', '))
            .filter(Boolean)
            .join(' · '),
        ) || null,
      repeating: {
        freq: ICalEventRepeatingFreq.WEEKLY,
        count: dates.length,
        exclude: holidays.length > 0 ? holidays.map((date) => at(date)) : undefined,
      },
    });
  }
  return { bytes: Buffer.from(`${calendar.toString()}\r\n`), notes };
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** Without an edition, a session is known by its lesson, its length and its order in the week. */
function identify({ name }: School, appointments: Appointment[], edition?: Edition): string[] {
  const counts = new Map<string, number>();
  return appointments.map(({ lesson, position = 0, length, teachers: [teacher], day, period }) => {
    if (!lesson) return JSON.stringify([edition?.teachers[teacher] ?? [name, teacher], day, period]);
    const kind = JSON.stringify([name, lesson.id, length]);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return edition?.sessions[position] ?? `${kind}${counts.get(kind)}`;
  });
}

/** A weekday's dates from its first with lessons to its last, and the holidays among them. */
function datesOf(
  { firstDay, lastDay, holidays }: Term,
  weekday: number,
): Record<'dates' | 'holidays', string[]> {
  const first = Date.parse(firstDay) + ((weekday + 8 - new Date(firstDay).getUTCDay()) % 7) * DAY_MS;
  const weeks = Math.floor((Date.parse(lastDay) - first) / (7 * DAY_MS)) + 1;
  const all = range(weeks).map((week) => new Date(first + week * 7 * DAY_MS).toISOString().slice(0, 10));
  const isTaught = (date: string): boolean =>
    !holidays.some((span) => span.firstDay <= date && date <= (span.lastDay ?? span.firstDay));
  const dates = all.slice(Math.max(0, all.findIndex(isTaught)), all.findLastIndex(isTaught) + 1);
  return { dates, holidays: dates.filter((date) => !isTaught(date)) };
}
