import { chunks, groupBy, range, unique } from '../../common/collections';
import { ownPeriodName, periodNumber } from '../../common/periods';
import { type Language, LANGUAGE_DETAILS } from '../../language/languages';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { areWeekdays, dayHeading, dayName } from '../../language/weekdays';
import { entriesOf } from '../../school/entities';
import type { Slot } from '../../school/fields';
import { InputError } from '../../school/input-error';
import type { School, Week } from '../../school/school';
import type { HeldLine } from '../../school/session-lines';
import type { Timetable } from '../../school/timetable';
import { type Owner, OWNERS } from '../../dates/weekly-sessions';
import { DEFAULT_VIEWS, type ExportOptions } from '../report';
import { type Block, blocksOf, type Tile } from './blocks';
import { type Direction, directionOf } from './direction';
import { figurePages } from './figures';
import { type Appointment, Appointments, chooseOwners } from './sessions';

const OVERVIEW_COLUMNS = 12;
const OVERVIEW_ROWS = 45;
const WEEK_COLUMNS = 7;

export const STANDBY: Message = msg('Standby');
export const KIND_WORDS = {
  class: msg('Class'),
  teacher: msg('Teacher'),
  room: msg('Room'),
  pupil: msg('Pupil'),
};

export interface PageRow {
  label: string;
  time?: string;
  /** A long break, or on an overview the day's end, follows. */
  endsPart: boolean;
}

/** One sheet of paper, as HTML, PDF and the workbook all lay it out. */
export interface Page {
  title: string;
  /** The long name, if there is one. */
  subtitle?: string;
  /** An overview has one line for each tile. */
  isDense: boolean;
  columns: string[];
  rows: PageRow[];
  /** By column. */
  blocks: Block[][];
  isBlocked(column: number, row: number): boolean;
}

export interface Handout {
  language: Language;
  direction: Direction;
  school: string;
  /** The term's dates, and a warning if the timetable is not valid. */
  footer: string;
  pages: Page[];
}

export function handoutOf(school: School, timetable: Timetable, options: ExportOptions): Handout {
  const { language = 'en', views = [...DEFAULT_VIEWS], only } = options;
  const layout = new Layout(school, new Appointments(school, timetable, say(STANDBY, language)), language);
  const isWhole = (view: 'standby' | 'overview'): boolean =>
    only ? options.views?.includes(view) === true : views.includes(view);
  const pages = [
    ...(isWhole('overview') ? layout.overview() : []),
    ...chooseOwners(school, views, only).flatMap((owner) => layout.week(owner, only !== undefined)),
    ...(isWhole('standby') && (timetable.standby.length > 0 || views.length === 1) ? layout.standby() : []),
    ...(views.includes('figures') ? figurePages(school, timetable, language, views.includes('pupil')) : []),
  ];
  if (pages.length === 0)
    throw InputError.of(msg('there is nothing to show: no session of those asked for is placed'));
  const dates = new Intl.DateTimeFormat(LANGUAGE_DETAILS[language].locale, {
    dateStyle: 'long',
    timeZone: 'UTC',
  });
  const footer = [
    options.validFrom &&
      say(msg('Valid from {date}', { date: dates.format(new Date(options.validFrom)) }), language),
    options.isUnpublished && say(msg('Working timetable, not published'), language),
    options.week && say(weekLabel([options.week]), language),
    school.term &&
      [school.term.firstDay, school.term.lastDay].map((day) => dates.format(new Date(day))).join(' – '),
    timetable.valid === false && say(msg('Draft: this timetable is incomplete or breaks a rule'), language),
  ];
  return {
    language,
    direction: directionOf(school),
    school: school.name,
    footer: footer.filter(Boolean).join('  ·  '),
    pages,
  };
}

export function weekLabel(weeks: string[]): Message {
  return msg('{count, plural, one {Week} other {Weeks}} {weeks}', {
    count: weeks.length,
    weeks: weeks.join(', '),
  });
}

class Layout {
  /** Periods that no one has a lesson in are cut off the day's end. */
  private readonly periods: number;

  constructor(
    private readonly school: School,
    private readonly appointments: Appointments,
    private readonly language: Language,
  ) {
    this.periods =
      appointments.all.reduce((most, { period, length }) => Math.max(most, period + length - 1), 0) ||
      school.week.periods;
  }

  week(owner: Owner, evenIfEmpty: boolean): Page[] {
    const { kind, id } = owner;
    const attended = this.appointments.of(owner);
    const entity: { id: string; name?: string; blocked?: Slot[] } | undefined = entriesOf(
      this.school,
      OWNERS[kind],
    ).find((other) => other.id === id);
    const tiles = attended.map((appointment) =>
      tileOf(
        appointment,
        appointment.title,
        [...this.details(owner, appointment), this.weeksOf(appointment)].filter(
          (line) => line !== '' && line !== appointment.title,
        ),
      ),
    );
    if (attended.length === 0 && !evenIfEmpty) return [];
    return this.weekPages(
      { title: `${say(KIND_WORDS[kind], this.language)} ${id}`, subtitle: entity?.name },
      tiles,
      entity?.blocked ?? [],
    );
  }

  private details({ kind, id }: Owner, appointment: Appointment): string[] {
    const { classes, audience, lesson, lines } = appointment;
    const others = (role: typeof kind, keys: string[]): string =>
      keys.filter((key) => role !== kind || key !== id).join(', ');
    const where = ({ teachers, rooms }: Pick<Appointment, 'teachers' | 'rooms'>): string =>
      [others('teacher', teachers), others('room', rooms)].filter(Boolean).join(' · ');
    if (kind === 'teacher' || kind === 'room') return [audience.join(', '), where(appointment)];
    const ownWeeks = (line: HeldLine): string =>
      line.weeks.join() === appointment.weeks.join() ? '' : this.weeksOf(line);
    const taught =
      lines.length > 1
        ? unique(
            lines.map((line) =>
              [line.subjects.join('/'), where(line), ownWeeks(line)].filter(Boolean).join(' · '),
            ),
          )
        : [where(appointment)];
    if (kind === 'pupil') return taught;
    if (lesson?.audience) return [...taught, lesson.audience];
    const groups = this.school.pupilGroups.filter(
      (group) => group.class === id && lines.some((line) => line.pupilGroups.includes(group.id)),
    );
    return [
      ...taught,
      groups.map((group) => group.name ?? group.id).join(', '),
      others(kind, classes).replace(/^(?=.)/, '+ '),
    ];
  }

  private weeksOf({ weeks }: Pick<Appointment, 'weeks'>): string {
    return weeks.length > 0 && weeks.length < (this.school.weeks?.length ?? 0)
      ? say(weekLabel(weeks), this.language)
      : '';
  }

  standby(): Page[] {
    const duties = groupBy(
      this.appointments.all.filter(({ lesson }) => !lesson),
      ({ day, period }) => `${day} ${period}`,
    );
    const tiles = [...duties.values()].map((together) =>
      tileOf(together[0], together.flatMap(({ teachers }) => teachers).join(', '), []),
    );
    return this.weekPages({ title: say(STANDBY, this.language) }, tiles, []);
  }

  overview(): Page[] {
    const { school, periods, language } = this;
    const { days } = school.week;
    const title = say(msg('All classes'), language);
    return chunks(school.classes, OVERVIEW_COLUMNS).flatMap((classes, _, sets) =>
      chunks(range(days.length), Math.max(1, Math.floor(OVERVIEW_ROWS / periods))).map((shown): Page => ({
        title,
        subtitle: sets.length > 1 ? `${classes[0].id} – ${classes.at(-1)?.id}` : undefined,
        isDense: true,
        columns: classes.map(({ id }) => id),
        rows: shown.flatMap((day) =>
          range(periods).map((index) => ({
            label: `${say(dayName(days[day]), language)} ${periodNumber(school.week, index + 1)}`,
            endsPart: index === periods - 1,
          })),
        ),
        blocks: classes.map(({ id }) =>
          blocksOf(
            this.appointments
              .of({ kind: 'class', id })
              .filter((entry) => shown.includes(entry.day))
              .map((entry) => ({
                ...tileOf(
                  entry,
                  entry.short,
                  [entry.teachers.join(', '), this.weeksOf(entry)].filter(Boolean),
                ),
                row: shown.indexOf(entry.day) * periods + entry.period - 1,
              })),
          ),
        ),
        isBlocked: (column, row) =>
          this.isAmong(classes[column].blocked, shown[Math.floor(row / periods)], row % periods),
      })),
    );
  }

  private weekPages(
    heading: Pick<Page, 'title' | 'subtitle'>,
    tiles: (Tile & { day: number })[],
    blocked: Slot[],
  ): Page[] {
    const { week } = this.school;
    const { days, longBreaksAfter } = week;
    return chunks(range(days.length), WEEK_COLUMNS).map((shown) => ({
      ...heading,
      isDense: false,
      columns: shown.map((day) => (areWeekdays(days) ? dayHeading(days[day], this.language) : days[day])),
      rows: range(this.periods).map((index) => ({
        label: String(periodNumber(week, index + 1)),
        time: captionOf(week, index + 1),
        endsPart: longBreaksAfter.includes(index + 1) && index + 1 < this.periods,
      })),
      blocks: shown.map((day) => blocksOf(tiles.filter((tile) => tile.day === day))),
      isBlocked: (column, row) => this.isAmong(blocked, shown[column], row),
    }));
  }

  private isAmong(blocked: Slot[], day: number, index: number): boolean {
    const { week } = this.school;
    return [blocked, week.blocked].some((slots) =>
      slots.some((slot) => slot.period === index + 1 && slot.day === week.days[day]),
    );
  }
}

/** A period's name and its clock times, unless the name is just such a time. */
function captionOf(week: Week, period: number): string | undefined {
  const name = ownPeriodName(week, period);
  const time = week.times.at(period - 1);
  if (!time) return name;
  return [!/\d[:.]\d\d/.test(name ?? '') && name && `(${name})`, `${time.start}–${time.end}`]
    .filter(Boolean)
    .join(' ');
}

function tileOf(
  { day, period, length, colour, short }: Appointment,
  title: string,
  lines: string[],
): Tile & { day: number } {
  return { day, row: period - 1, length, colour, title, short, lines };
}
