import { groupBy, unique } from '../../common/collections';
import { weekdayOn } from '../../common/dates';
import { say } from '../../language/say';
import type { DatedLesson } from '../../dates/dated-timetable';
import type { Span } from '../../dates/spans';
import type { HeldSession } from '../../dates/weekly-sessions';
import type { ExportOptions } from '../report';
import { STANDBY } from './pages';
import { Labels } from './sessions';

export interface CalendarOptions extends Pick<ExportOptions, 'language' | 'only' | 'week'> {
  /** A class or pupil need not be told that the lessons are theirs. */
  isForPupils: boolean;
}

interface EventText {
  summary: string;
  location: string;
  description: string;
}

/** One repeating event. It goes on through all timetables in which it is the same, so that they do not add to a calendar. */
export interface Series extends EventText {
  /** From its first timetable, so that a subscriber keeps the event. */
  identity: string;
  start: string;
  end: string;
  dates: string[];
}

/** `undated` has the titles of the sessions that fall on no date. */
export function findSeries(spans: Span[], options: CalendarOptions): { series: Series[]; undated: string[] } {
  const standbyWord = say(STANDBY, options.language);
  const byContent = new Map<string, Series>();
  const undated: string[] = [];
  for (const span of spans) {
    const { school, firstDay } = span.timetable.edition;
    // An earlier timetable may be from before the school had clock times or a term.
    if (!school.term || school.week.times.length === 0) continue;
    const titleOf = (session: HeldSession): string => Labels.of(school).for(session, standbyWord).title;
    // A coupling's lines may differ from week to week.
    const alike = groupBy(lessonsIn(span, options.week), ({ session }) => session);
    if (alike.size === 0) undated.push(titleOf(span.session));
    let begun = 0;
    for (const [session, lessons] of alike) {
      const [{ sessionId, date, times }] = lessons;
      const text = textOf(session, titleOf(session), options);
      for (const { start, end } of times) {
        const content = JSON.stringify([session.lesson?.id, weekdayOn(date), start, end, text]);
        const identity = sessionId + firstDay + (begun > 0 ? `/${begun}` : '');
        const series = byContent.get(content) ?? { ...text, identity, start, end, dates: [] };
        if (!byContent.has(content)) begun++;
        byContent.set(content, series);
        series.dates.push(...lessons.map((lesson) => lesson.date));
      }
    }
  }
  for (const { dates } of byContent.values()) dates.sort();
  return { series: [...byContent.values()], undated: unique(undated) };
}

function lessonsIn({ timetable, session, until }: Span, week: string | undefined): DatedLesson[] {
  const { school, firstDay } = timetable.edition;
  const days = timetable.openDays
    .filter(
      ({ day, date }) => day === session.day && date >= firstDay && (until === undefined || date < until),
    )
    .filter(({ kindOfWeek = week }) => week === undefined || kindOfWeek === week);
  // Where several kinds of week have no dates, only what is held in every week is sure of its date.
  const isSure = school.weeks?.length === 1 || session.weeks.length === 0;
  return days
    .filter(({ kindOfWeek }) => isSure || kindOfWeek !== undefined)
    .flatMap(timetable.lessonsOf([session]));
}

function textOf(
  { audience, teachers, rooms }: HeldSession,
  title: string,
  { isForPupils }: CalendarOptions,
): EventText {
  return {
    summary: isForPupils || audience.length === 0 ? title : `${title} (${audience.join(', ')})`,
    location: rooms.join(', '),
    description: [audience.join(', '), teachers.join(', ')].filter(Boolean).join(' · '),
  };
}
