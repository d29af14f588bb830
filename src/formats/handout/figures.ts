import { chunks, keysOf } from '../../common/collections';
import { type Language, LANGUAGE_DETAILS } from '../../language/languages';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import {
  FIGURE_TITLES,
  figureColumns,
  type Figures,
  figuresOfTimetable,
  PEOPLE_TITLES,
} from '../../problem/advice/figures';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { writeCsv } from '../table/csv';
import { type Block, blocksOf } from './blocks';
import type { Page } from './pages';

const ROWS = 20;
const PAPER = '#ffffff';

/** A table of how the timetable treats each teacher, class and, if asked for, pupil; the worst off first. */
export function figurePages(
  school: School,
  timetable: Timetable,
  language: Language,
  withPupils: boolean,
): Page[] {
  const all = figuresOfTimetable(school, timetable);
  const format = new Intl.NumberFormat(LANGUAGE_DETAILS[language].locale, { maximumFractionDigits: 1 });
  return keysOf(PEOPLE_TITLES)
    .filter((kind) => withPupils || kind !== 'pupil')
    .flatMap((kind) =>
      chunks(
        all.filter((figures) => figures.kind === kind),
        ROWS,
      ).map((people, page): Page => {
        const columns = figureColumns(people);
        const cells = (textOf: (figures: Figures) => string): Block[] =>
          blocksOf(
            people.map((figures, row) => ({
              row,
              length: 1,
              title: textOf(figures),
              lines: [],
              colour: PAPER,
            })),
          );
        return {
          title: say(msg('{people}, the worst off first', { people: PEOPLE_TITLES[kind] }), language),
          isDense: false,
          columns: [msg('Short name'), ...columns.map((column) => FIGURE_TITLES[column])].map((title) =>
            say(title, language),
          ),
          rows: people.map((_, row) => ({ label: String(page * ROWS + row + 1), endsPart: false })),
          blocks: [
            cells(({ key }) => key),
            ...columns.map((column) => cells((figures) => format.format(figures[column] ?? 0))),
          ],
          isBlocked: () => false,
        };
      }),
    );
}

/** The same as one list, with the pupils. */
export function writeFiguresCsv(school: School, timetable: Timetable, language: Language = 'en'): Uint8Array {
  const people = figuresOfTimetable(school, timetable);
  const columns = figureColumns(people);
  const headers = [msg('Kind'), msg('Short name'), ...columns.map((column) => FIGURE_TITLES[column])];
  const rows = people.map((figures) => [
    say(PEOPLE_TITLES[figures.kind], language),
    figures.key,
    ...columns.map((column) => figures[column] ?? 0),
  ]);
  return writeCsv([headers.map((header) => say(header, language)), ...rows], language);
}
