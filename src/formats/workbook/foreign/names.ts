import { range, sum, unique } from '../../../common/collections';
import { listed, type Message, msg, quoted } from '../../../language/message';
import { splitOutsideQuotes, unquote } from '../quoting';
import { isOpenPost, likeness, looksLikeClass } from '../similar-names';
import type { Cell, Findings } from '../../table/table';
import { placeOf } from './clean';
import type { SheetEntries, SheetLesson } from './entries';
import { looksLikeSubject } from './looks';

/** More than one person teaches in a week. */
const FULL_LOAD = 30;
const NOTHING = /^([-–—/]+|n\/a|none|null|nan|keiner?)$/i;
const ANY_ROOM =
  /^(any|all|regular|normal|(own )?class ?room|beliebig|egal|klassen(raum|zimmer)|stammraum|sala( de aula)?|\?|tb[acd])$/i;
const INITIALS = /^(\p{Lu}\p{Ll}?\.[ -]?)+$|^(dr|prof|jr|sr)\b/iu;

type Named = 'classes' | 'subjects' | 'teachers' | 'rooms' | 'pupilGroups';

/** A cell's names, with punctuation that a school means as part of a name in quotation marks. */
function written(names: string[], separator = '; '): string {
  return names
    .map((name) =>
      unquote(name) === undefined && (/[;,:|"\n]/.test(name) || isOpenPost(name))
        ? JSON.stringify(name.replace(/\s+/g, ' '))
        : name,
    )
    .join(separator);
}

function partsOf(text: string): string[] {
  return splitOutsideQuotes(text, ';\n');
}

/** Rewrites the names in schools' own sheets as the template has them. A whole column shows what one cell cannot. */
export class NameReader {
  private readonly entries: SheetLesson[];

  constructor(
    private readonly sheets: SheetEntries[],
    private readonly findings: Findings,
  ) {
    this.entries = sheets.flatMap(({ entries }) => entries);
  }

  read(): void {
    this.joinParts();
    this.readClasses();
    const subjects = this.commaSplitter('subjects', msg('A comma among the subjects'), looksLikeSubject);
    const alone = new Set(this.entries.map(({ cells }) => cells.subjects?.text));
    // A long name is wrapped in its cell.
    const isWrapped = (text: string): boolean =>
      !text.split(/\s*\n\s*/).every((line) => alone.has(line) || looksLikeSubject(line));
    this.rewrite('subjects', (text) =>
      written(subjects(isWrapped(text) ? text.replace(/\s*\n\s*/g, ' ') : text)),
    );
    this.readTeachers();
    const rooms = new Set(this.textsIn('rooms'));
    this.rewrite('rooms', (text) =>
      partsOf(text)
        .filter((part) => !ANY_ROOM.test(part))
        .map((part) => {
          const names = part.split(/ *[,/|] *| (?:oder|or|ou) /);
          const areRooms =
            part.includes('|') || names.every((name) => rooms.has(name) || /\d\d|\p{L}\d/u.test(name));
          return written(areRooms ? names : [part], ' | ');
        })
        .join('; '),
    );
    this.rewrite('pupilGroups', (text) => text);
    // Under "Semester" a plain 1 is a half of the year, and not the first of two weeks.
    for (const { cells } of this.entries)
      if (
        cells.weeks &&
        /^[12]\.?$/.test(cells.weeks.text) &&
        /^(hj|halbj|sem|term)/i.test(cells.weeks.origin?.title ?? '')
      )
        cells.weeks = { text: `${cells.weeks.text[0]}SEM`, origin: cells.weeks.origin };
  }

  private textsIn(means: Named): string[] {
    return unique(this.entries.flatMap(({ cells }) => (cells[means] ? partsOf(cells[means].text) : [])));
  }

  private rewrite(means: Named, change: (text: string, note: (words: Message) => void) => string): void {
    for (const { table, entries } of this.sheets)
      for (const { cells, line } of entries) {
        const cell = cells[means];
        if (!cell || (cell.type && cell.type !== 'number')) continue;
        const note = (words: Message): void =>
          this.findings.note('assumed', placeOf(table, line, cell), words);
        if (cell.type && !/^\d+$/.test(cell.text))
          note(
            msg('the number {text} is taken for a name; a spreadsheet drops a 0 at its end', {
              text: cell.text,
            }),
          );
        const text = means !== 'teachers' && NOTHING.test(cell.text) ? '' : change(cell.text, note);
        cells[means] = text === '' ? undefined : { text, origin: cell.origin };
      }
  }

  private joinParts(): void {
    const joined = (cell: Cell, texts: string[]): Cell => ({ text: texts.join('; '), origin: cell.origin });
    for (const { cells } of this.entries) {
      const { classes, section, teachers, firstName } = cells;
      if (classes && section && classes.type !== 'date')
        cells.classes = joined(
          classes,
          section.text
            .split(/ *[,;/] */)
            .map(
              (part) =>
                classes.text + (/^\d+$/.test(classes.text) && /^\p{L}$/u.test(part) ? '' : ' ') + part,
            ),
        );
      if (teachers && firstName) cells.teachers = joined(teachers, [`${firstName.text} ${teachers.text}`]);
    }
  }

  private readClasses(): void {
    const alone = new Set(this.textsIn('classes').map((text) => likeness('classes', text)));
    const isAlone = (name: string): boolean => alone.has(likeness('classes', name));
    const split = new Map(this.textsIn('classes').map((text) => [text, classesIn(text, isAlone)]));
    const all = unique([...split.values()].flat());
    const yearOf = (name: string): string | undefined =>
      /^(?:jg\.?|jgst\.?|jahrgang|year|stufe)? *0?(\d\d?)\.?$/i.exec(name)?.[1];
    const byYear = new Map(
      unique(all.flatMap((name) => yearOf(name) ?? [])).map((year) => [
        year,
        all.filter((name) => /^0?(\d\d?) ?\p{L}$/u.exec(name)?.[1] === year),
      ]),
    );
    const classesOf = (name: string): string[] => byYear.get(yearOf(name) ?? '') ?? [];
    const year = all.find((name) => classesOf(name).length > 0);
    const isWhole =
      year !== undefined &&
      this.findings.reading({
        name: 'years',
        title: msg('A year in the place of a class'),
        value: 'all',
        isSure: false,
        because: msg('"{year}" stands beside {classes}', { year, classes: listed(classesOf(year)) }),
        choices: [
          { value: 'all', title: msg('all its classes together') },
          { value: 'own', title: msg('a class of its own') },
        ],
      }) === 'all';
    this.rewrite('classes', (text, note) => {
      const names = partsOf(text)
        .flatMap((part) => split.get(part) ?? part)
        .flatMap((name) => (isWhole && classesOf(name).length > 0 ? classesOf(name) : name));
      const distinct = [...new Map(names.map((name) => [likeness('classes', name), name])).values()];
      if (distinct.some((name) => !text.includes(name)))
        note(msg('"{item}" stands for {names}', { item: text, names: listed(distinct) }));
      return written(distinct);
    });
  }

  /** "Meyer, A." is one name, and "AB, CD" are two. */
  private commaSplitter(
    means: Named,
    title: Message,
    looksWhole: (part: string) => boolean,
  ): (text: string) => string[] {
    const texts = this.textsIn(means);
    const alone = new Set(texts);
    const pieces = (text: string): string[] => splitOutsideQuotes(text, ',');
    const listing = texts.filter((text) => pieces(text).length > 1);
    if (listing.length === 0) return partsOf;
    const isList = (text: string): boolean =>
      !pieces(text)
        .slice(1)
        .some((part) => INITIALS.test(part) && !alone.has(part) && !isOpenPost(part)) &&
      (pieces(text).every((part) => alone.has(part) || looksWhole(part)) ||
        (means === 'teachers' && pieces(text).some((part) => alone.has(part))));
    const lists = listing.filter(isList);
    const names = listing.filter((text) => !isList(text));
    const value = this.findings.reading({
      name: `commas.${means}`,
      title,
      value: names.length === 0 ? 'list' : lists.length === 0 ? 'name' : 'either',
      isSure: false,
      because: msg('as in {examples}', {
        examples: listed([...names.slice(0, 2), ...lists.slice(0, 2)].map(quoted)),
      }),
      choices: [
        { value: 'name', title: msg('is part of one name') },
        { value: 'list', title: msg('separates several names') },
        { value: 'either', title: msg('separates only names that also occur alone') },
      ],
    });
    return (text) =>
      partsOf(text).flatMap((part) =>
        value === 'list' || (value === 'either' && isList(part)) ? pieces(part) : part,
      );
  }

  private readTeachers(): void {
    const isWhole = (part: string): boolean =>
      /^\p{Lu}[\p{Lu}\d]{1,4}$|^\p{L}{2,3}$|^\S+ \S{3,}/u.test(part) || isOpenPost(part);
    const byCommas = this.commaSplitter('teachers', msg('A comma among the teachers'), isWhole);
    const namesIn = (text: string): string[] =>
      byCommas(text).flatMap((part) => {
        const names = part.split(/ *[/+&] *| (?:und|and) /);
        return !isOpenPost(part) &&
          !part.startsWith('"') &&
          names.every((name) => /^\p{L}./u.test(name) || isOpenPost(name))
          ? names
          : part;
      });
    const all = unique(this.textsIn('teachers').flatMap(namesIn));
    const loadOf = (name: string): number =>
      sum(
        this.entries.map(
          ({ cells }) => (cells.teachers?.text === name && parseFloat(cells.weeklyPeriods?.text ?? '')) || 0,
        ),
      );
    // "N.N. 2" is one person who is yet to come, unless nobody could teach so much.
    const proposed = all.filter(
      (name) => isOpenPost(name) || (isOpenPost(name.replace(/[ _-]*\d+$/, '')) && loadOf(name) > FULL_LOAD),
    );
    const posts = partsOf(
      proposed.length === 0 && !this.findings.isCorrected('openPosts')
        ? ''
        : this.findings.reading({
            name: 'openPosts',
            title: msg('Names that stand for an open post'),
            value: proposed.join('; ') || 'none',
            isSure: proposed.every((name) => /^(n\. ?n\.?|\?+|[-–]|.{5,})$/i.test(name)),
            because: msg('their lessons are planned without a teacher'),
          }),
    );
    this.rewrite('teachers', (text, note) => {
      const names = namesIn(text);
      if (names.length > splitOutsideQuotes(text, ';').length)
        note(msg('"{item}" stands for {names}', { item: text, names: listed(names) }));
      return written(unique(names.filter((name) => !posts.includes(name))));
    });
  }
}

/** The classes in "7a, 7b", "7a,b", "7a-c" or "7abc". */
function classesIn(text: string, isAlone: (name: string) => boolean): string[] {
  let year = '';
  const parts = splitOutsideQuotes(text, ',+&').flatMap((part) =>
    part.split(/ (?:und|and|e|y|u\.) (?=\d|\p{L}$)/u),
  );
  return parts.flatMap((part) => {
    if (/^\p{L}$/u.test(part)) return year + part;
    const [, number, letters] =
      /^(\d\d?) ?([a-z]+|[a-z] ?[-–] ?(?:\1)?[a-z]|[a-z](?:\/[a-z])+)$/i.exec(part) ?? [];
    year = /^\d+ ?/.exec(part)?.[0] ?? '';
    if (!number)
      return part.includes('/') && part.split(/ *\/ */).every(looksLikeClass) ? part.split(/ *\/ */) : part;
    const first = letters.charCodeAt(0);
    const last = letters.charCodeAt(letters.length - 1);
    const run = range(Math.max(0, last - first + 1)).map((step) => String.fromCharCode(first + step));
    const isRange = /[-–]/.test(letters) && run.length > 1 && run.length < 12;
    const names = (isRange ? run : [...letters.replaceAll('/', '')]).map((letter) => year + letter);
    const isSeveral =
      isRange ||
      letters.includes('/') ||
      (letters.length > 1 && (names.every(isAlone) || (letters === run.join('') && letters.startsWith('a'))));
    return isSeveral ? names : part;
  });
}
