import { groupBy, range } from '../../common/collections';
import { addDays, dateFormat, weekdayOn, weekStartOf } from '../../common/dates';
import { periodNumber } from '../../common/periods';
import { type Language, LANGUAGE_DETAILS } from '../../language/languages';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { firstWeekday, weekdaysOf } from '../../language/weekdays';
import { entriesOf } from '../../school/entities';
import { kindOfWeekOn } from '../../school/plain/in-weeks';
import type { Edition } from '../../dates/dated-timetable';
import { publishedOn, type PublishedTimetable } from '../../dates/publications';
import { type Owner, OWNERS } from '../../dates/weekly-sessions';
import { missingForCalendar } from './calendar';
import { type Direction, directionOf } from './direction';
import { escape } from './html';
import { type Linked, type LinkedDay, LinkedDays, type PagePeriod } from './linked-days';
import { LINKED_STYLE } from './linked-style';
import { KIND_WORDS, weekLabel } from './pages';

export interface LinkedRequest {
  today: string;
  /** A day of the week to show. */
  on?: string;
  language: Language;
  /** The address of the same link's calendar. */
  calendar: string;
}

/** Today and one week of one teacher, class, room or pupil, as a page without scripts. At least one publication has them. */
export function writeLinkedPage(linked: Linked, request: LinkedRequest): string {
  return new LinkedPage(linked, request).write();
}

export function writeLinkedRefusal(text: string, language: Language): string {
  return frame(language, 'Stecktafel', `<main><section><h1>${escape(text)}</h1></section></main>`);
}

function frame(language: Language, title: string, body: string, direction: Direction = 'ltr'): string {
  return `<!doctype html>
<html lang="${language}" dir="${direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<link rel="icon" href="data:,">
<title>${escape(title)}</title>
<style>${LINKED_STYLE}</style>
${body}
</html>
`;
}

/** The date of each of the school's days in the week that begins on this one. */
function datesFrom(firstDay: string, days: string[]): string[] {
  return weekdaysOf(days).map((weekday) => addDays(firstDay, (weekday + 7 - weekdayOn(firstDay)) % 7));
}

class LinkedPage {
  private readonly days: LinkedDays;
  private readonly firstDay: string;
  private readonly timetable: PublishedTimetable;
  private readonly edition: Required<Edition>;
  /** A week of more than seven days has no dates. */
  private readonly isDated: boolean;

  constructor(
    private readonly linked: Linked,
    private readonly request: LinkedRequest,
  ) {
    this.days = new LinkedDays(linked, request.language);
    const shown = request.on ?? this.nextSchoolDay();
    this.timetable = this.days.timetableOn(shown);
    this.edition = this.timetable.edition;
    this.firstDay = weekStartOf(shown, firstWeekday(this.edition.school.week.days));
    this.isDated = this.edition.school.week.days.length <= 7;
  }

  write(): string {
    const { linked, timetable, edition, isDated, request } = this;
    const having = linked.ownerIn(timetable) ? timetable : this.latestWithOwner();
    const { school } = having.edition;
    const owner = linked.ownerIn(having) as Owner;
    const entity: { id: string; name?: string } | undefined = entriesOf(school, OWNERS[owner.kind]).find(
      ({ id }) => id === owner.id,
    );
    const title = `${say(KIND_WORDS[owner.kind], request.language)} ${owner.id}`;
    const week = isDated
      ? datesFrom(this.firstDay, edition.school.week.days).map((date) => this.days.on(date))
      : edition.school.week.days.map((_, day) => this.days.on(request.on ?? request.today, day));
    return frame(
      request.language,
      `${title} · ${school.name}`,
      `<header><h1>${escape(title)}</h1><p>${escape([entity?.name, school.name].filter(Boolean).join(' · '))}</p></header>
<main>${isDated && !request.on ? this.today() : ''}${this.week(week)}${this.changes(week)}</main>${this.footer()}`,
      directionOf(school),
    );
  }

  /** On a weekend, and before the term or the first publication begins, the week to come is of more use. */
  private nextSchoolDay(): string {
    const { today } = this.request;
    const { school, firstDay } = this.days.timetableOn(today).edition;
    const { term, week } = school;
    const [, , day] = [today, firstDay, term?.firstDay ?? ''].sort();
    const start = weekStartOf(day, firstWeekday(week.days));
    return datesFrom(start, week.days).every((date) => date < day) ? addDays(start, 7) : day;
  }

  private today(): string {
    const day = this.days.on(this.request.today);
    const items = [...groupBy(this.marked(day), ({ period }) => period)].map(
      ([period, entries]) =>
        `<li><b>${this.period(day.edition, period)}</b>${entries.map((entry) => this.entry(entry, escape(entry.title))).join('')}</li>`,
    );
    const heading = msg('Today, {date}', { date: this.date(day.date, { weekday: 'long', month: 'long' }) });
    const none = [this.text(msg('No lessons')), day.closed && escape(day.closed)].filter(Boolean).join(': ');
    return `<section class="today screen"><h2>${this.text(heading)}</h2>${items.length > 0 ? `<ul>${items.join('')}</ul>` : `<p>${none}</p>`}</section>`;
  }

  private week(days: LinkedDay[]): string {
    const entries = days.map((day) => this.marked(day));
    const periods = Math.max(1, ...entries.flat().map(({ period }) => period));
    const headings = days.map(
      (day, index) =>
        `<th scope="col"${this.isDated && day.date === this.request.today ? ' aria-current="date"' : ''}>${escape(this.dayName(day, index))}</th>`,
    );
    const cell = ({ closed }: LinkedDay, column: number, period: number): string => {
      if (closed !== undefined) return period === 1 ? `<td rowspan="${periods}">${escape(closed)}</td>` : '';
      const names = ({ short, title }: PagePeriod): string =>
        `<span class="short">${escape(short)}</span><span class="long">${escape(title)}</span>`;
      const own = entries[column].filter((entry) => entry.period === period);
      return `<td>${own.map((entry) => this.entry(entry, names(entry))).join('')}</td>`;
    };
    const rows = range(periods).map(
      (index) =>
        `<tr><th scope="row">${this.period(this.edition, index + 1)}</th>${days.map((day, column) => cell(day, column, index + 1)).join('')}</tr>`,
    );
    return `<section>${this.isDated ? this.steps(days) : ''}<table><thead><tr><td></td>${headings.join('')}</tr></thead><tbody>${rows.join('\n')}</tbody></table></section>`;
  }

  private steps(days: LinkedDay[]): string {
    const { firstDay, request } = this;
    const kind = days.map(({ edition, date }) => kindOfWeekOn(edition.school, date)).find(Boolean);
    const link = (by: number, label: Message, sign: string): string =>
      `<a href="?on=${addDays(firstDay, by)}&amp;language=${request.language}" aria-label="${this.text(label)}">${sign}</a>`;
    const heading = msg('Week of {date}', { date: this.date(firstDay, { month: 'long' }) });
    return `<nav>${link(-7, msg('Previous week'), '‹')}<h2>${this.text(heading)}${kind ? `<small>${kind.name ? escape(kind.name) : this.text(weekLabel([kind.id]))}</small>` : ''}</h2>${link(7, msg('Next week'), '›')}</nav>`;
  }

  private changes(days: LinkedDay[]): string {
    const items = days.flatMap((day, index) =>
      day.entries
        .filter(({ change }) => change)
        .map(({ period, title, details, change, was }) => {
          const values = {
            day: this.dayName(day, index),
            period: periodNumber(day.edition.school.week, period),
            lesson: [title, ...details].join(' · '),
          };
          const line =
            change === 'new'
              ? msg('{day}, period {period}: {lesson} is new', values)
              : change === 'gone'
                ? msg('{day}, period {period}: {lesson} is no longer held', values)
                : msg('{day}, period {period}: {lesson}, in place of {was}', {
                    ...values,
                    was: was?.join(' · ') || '–',
                  });
          return `<li>${this.text(line)}</li>`;
        }),
    );
    if (items.length === 0) return '';
    const heading = msg('Changed since the last timetable ({count})', { count: items.length });
    return `<section class="changes screen"><details${days.some(({ isNews }) => isNews) ? ' open' : ''}><summary>${this.text(heading)}</summary><ul>${items.join('')}</ul></details></section>`;
  }

  private footer(): string {
    const { calendar, on, language } = this.request;
    const { firstDay, timetable } = this.edition;
    const full = (day: string): string => this.date(day, { month: 'long', year: 'numeric' });
    const facts = [
      firstDay && msg('Valid from {date}', { date: full(firstDay) }),
      msg('Published on {date}', { date: full(publishedOn(this.edition)) }),
      timetable.valid === false && msg('Draft: this timetable is incomplete or breaks a rule'),
    ].flatMap((fact) => (fact ? this.text(fact) : []));
    const address = escape(`${calendar}?language=${language}`);

    const links = [
      on && `<a class="screen" href="?language=${language}">${this.text(msg('Back to today'))}</a>`,
      missingForCalendar(this.latestWithOwner().edition.school).length === 0 &&
        `<a class="button screen" href="${address.replace(/^https?/, 'webcal')}">${this.text(msg('Add to my calendar'))}</a>
<p class="screen">${this.text(msg('Or give your calendar this address:'))} <a href="${address}">${address}</a></p>`,
    ];
    return `<footer>${links.filter(Boolean).join('')}<p>${facts.join(' · ')}</p></footer>`;
  }

  private entry({ colour, details, change }: PagePeriod, name: string): string {
    const word = change && { new: msg('new'), gone: msg('dropped'), changed: msg('changed') }[change];
    return `<div class="entry ${change ?? ''}"${change === 'gone' ? '' : ` style="background:${colour}"`}><b>${name}</b>${details.map((text) => ` <span>${escape(text)}</span>`).join('')}${word ? ` <em>${this.text(word)}</em>` : ''}</div>`;
  }

  private latestWithOwner(): PublishedTimetable {
    return this.linked.publications.standing.findLast(this.linked.ownerIn) as PublishedTimetable;
  }

  private marked(day: LinkedDay): PagePeriod[] {
    return day.isNews
      ? day.entries
      : day.entries.flatMap((entry) => (entry.change === 'gone' ? [] : { ...entry, change: undefined }));
  }

  private period({ school }: Edition, period: number): string {
    const start = school.week.times.at(period - 1)?.start;
    return `${periodNumber(school.week, period)}${start ? `<small>${escape(start)}</small>` : ''}`;
  }

  private dayName({ date, edition }: LinkedDay, position: number): string {
    return this.isDated ? this.date(date, { weekday: 'short' }) : edition.school.week.days[position];
  }

  private date(day: string, options: Intl.DateTimeFormatOptions): string {
    const { locale } = LANGUAGE_DETAILS[this.request.language];
    return dateFormat(locale, { day: 'numeric', timeZone: 'UTC', ...options }).format(new Date(day));
  }

  private text(message: Message): string {
    return escape(say(message, this.request.language));
  }
}
