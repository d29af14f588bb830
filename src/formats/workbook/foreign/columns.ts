import { groupBy, unique } from '../../../common/collections';
import { listed, type Message, msg, quoted } from '../../../language/message';
import { areWeekdays } from '../../../language/weekdays';
import { usualMeaning } from '../../weeks/meanings';
import { looksLikeClass } from '../similar-names';
import { isNumber, knownField, stemOf } from './headers';
import { findSpread, isTotalHeader, looksLikeSubject } from './matrix';
import { AMOUNTS, HEADER_HOLDS, type Meaning } from './meanings';
import { type Outline, share, type SheetColumn } from './outline';
import type { HeaderKind } from './vocabulary';

/** Headers of these kinds mean just what they say. */
const PLAIN = ['doubles', 'rooms', 'pupilGroups', 'weeks', 'coupling', 'band', 'ignored', 'active'] as const;
const MOST_IN_A_WEEK = 30;
const isAmount = (text: string): boolean =>
  /^(\d+([.,]\d+)?(e\+0+)?|\d( ?[+x×] ?\d)+)( ?\p{L}{1,8}\.?)?$|^[-–]$/iu.test(text) &&
  !/^\d+[a-g]$/i.test(text);
const isFew = (text: string): boolean => isNumber(text) && parseFloat(text) <= 12;
const isWord = (text: string): boolean => /^\p{L}/u.test(text);
const areClasses = (text: string): boolean =>
  text.split(/[,;/+]/).some((part) => looksLikeClass(part.trim()));

/** Gives each column of a sheet its meaning: by the planner's word, by its header, or else by its entries. */
export class ColumnReader {
  /** Set where two readings are equally likely. */
  doubt?: Message;

  constructor(private readonly sheet: Outline) {}

  read(): void {
    const { spread = [], means = 'ignore' } = (!this.hasSpread() && findSpread(this.sheet)) || {};
    for (const column of spread) this.give(column, means, false);
    for (const column of this.open())
      if (column.title && !column.hint?.isSure && this.hasSpread() && isTotalHeader(column))
        this.give(column, 'ignore', true);
    this.readTemplateColumns();
    this.readRepeatedGroups();
    for (const kind of PLAIN) this.take(kind, this.best(kind));
    for (const column of this.ofKind('note')) this.give(column, 'note');
    this.readSubjects();
    this.readTeachers();
    this.readClasses();
    this.readAmounts();
    this.readByEntries();
    this.readTimes();
  }

  has(...meanings: Meaning[]): boolean {
    return this.sheet.columns.some(({ means = 'ignore' }) => meanings.includes(HEADER_HOLDS[means] ?? means));
  }

  hasSpread(): boolean {
    return this.sheet.columns.some(({ means }) => means && HEADER_HOLDS[means]);
  }

  /** The columns of which nothing is known, and which have an entry in most rows. */
  unknown(): SheetColumn[] {
    const { sample } = this.sheet;
    return this.open().filter(
      ({ hint, texts, position }) =>
        (!hint || hint.kind === 'name') && texts.length > (position === 0 ? 0 : sample.length / 2),
    );
  }

  private open(): SheetColumn[] {
    return this.sheet.columns.filter(({ means }) => !means);
  }

  private ofKind(...kinds: HeaderKind[]): SheetColumn[] {
    return this.open().filter(({ hint }) => hint && kinds.includes(hint.kind));
  }

  /** Those with entries come before those without, and then those whose header leaves no doubt. */
  private best(kind: HeaderKind, fits: (column: SheetColumn) => boolean = () => true): SheetColumn[] {
    const all = this.ofKind(kind).filter(fits);
    const rank = ({ texts, hint }: SheetColumn): number => 2 * Math.sign(texts.length) + Number(hint?.isSure);
    return all.filter((column) => rank(column) === Math.max(...all.map(rank)));
  }

  private give(column: SheetColumn, means: Meaning, isSure = column.hint?.isSure ?? false): void {
    Object.assign(column, { means, isSure });
  }

  /** Gives a meaning that no column has yet to the first of these. */
  private take(means: Meaning, [column]: (SheetColumn | undefined)[], isSure?: boolean): void {
    if (column && !this.has(means)) this.give(column, means, isSure);
  }

  private readTemplateColumns(): void {
    for (const column of this.open()) {
      const field = knownField(column.title ?? '');
      const isKey = field === 'id' && column.hint?.kind !== 'name' && column.hint?.kind !== 'course';
      if (
        isKey
          ? unique(column.texts).length === this.sheet.sample.length &&
            !this.hasSpread() &&
            !this.ofKind('day').length
          : field &&
            field !== 'id' &&
            field !== 'name' &&
            (column.hint?.isSure ? column.hint.kind === 'other' : true)
      )
        if (
          (field !== 'weeklyPeriods' && field !== 'size') ||
          (field === 'size' && share(column, isNumber) === 1)
        )
          this.give(column, 'template', true);
    }
  }

  /** Tables side by side, or "Class 1, Hours 1, Class 2, Hours 2". */
  private readRepeatedGroups(): void {
    const repeated = (kind: HeaderKind): SheetColumn[] =>
      [...groupBy(this.ofKind(kind), ({ title = '' }) => stemOf(title)).values()].find(
        ({ length }) => length > 1,
      ) ?? [];
    const amounts = repeated('weekly');
    const others = (['classes', 'subjects', 'teachers', 'rooms'] as const).filter(
      (kind) => amounts.length > 0 && repeated(kind).length === amounts.length,
    );
    for (const kind of others) for (const column of repeated(kind)) this.give(column, kind);
    if (others.length > 0) for (const column of amounts) this.give(column, 'weeklyPeriods');
  }

  /** "Teacher 1" and "Teacher 2" are both read. Of "Teacher ID" and "Teacher name", one is enough. */
  private takeNames(means: Meaning, columns: SheetColumn[], isSure?: boolean): void {
    if (columns.length === 0 || this.has(means)) return;
    const worth = (column: SheetColumn): number =>
      unique(column.texts).length - share(column, (text) => /\d/.test(text)) / 2;
    const [first] = columns.toSorted((a, b) => worth(b) - worth(a));
    for (const column of columns)
      if (stemOf(column.title ?? '') === stemOf(first.title ?? '')) this.give(column, means, isSure);
  }

  private readSubjects(): void {
    this.takeNames('subjects', this.best('subjects'));
    const courses = this.best('course', (column) => share(column, isFew) < 0.5);
    if (!this.has('day', 'period')) this.takeNames('subjects', courses, false);
  }

  private readTeachers(): void {
    this.takeNames('teachers', this.best('teachers'));
    for (const column of this.ofKind('coTeacher'))
      this.give(column, 'teachers', share(column, (text) => !/^(x|ja|nein|yes|no|\d)$/i.test(text)) === 1);
    for (const column of this.sheet.columns)
      if (column.hint?.kind === 'coTeacher' && !column.isSure) column.means = undefined;
    const names = this.ofKind('name');
    this.takeNames(
      'subjects',
      names.filter((column) => share(column, looksLikeSubject) > 0.5),
      false,
    );
    this.takeNames(
      'classes',
      this.ofKind('classes').length > 0 ? [] : names.filter((column) => share(column, looksLikeClass) > 0.8),
      false,
    );
    this.takeNames('teachers', this.ofKind('name'), false);
    const teachers = this.sheet.columns.find(({ means }) => means === 'teachers');
    if (teachers && /name/i.test(teachers.title ?? '')) this.take('firstName', this.best('firstName'));
  }

  /** A class can stand in two columns, as year and letter. */
  private readClasses(): void {
    const named = this.best('classes').filter(({ title = '' }) => !looksLikeClass(title));
    const [year, section, group] = (['year', 'section', 'group'] as const).map((kind) =>
      this.best(kind, ({ texts }) => texts.length > 0 && !texts.every((text) => /^20\d\d/.test(text))).at(0),
    );
    const terms = this.ofKind('term');
    const areWeeks =
      terms.length > 0 &&
      !terms[0].texts.some((text) => /^(0?[3-9]|\d\d+)/.test(text)) &&
      (named.length > 0 ||
        year !== undefined ||
        terms[0].texts.some((text) => usualMeaning(text) && !isNumber(text)));
    if (
      areWeeks &&
      unique(terms[0].texts).length + Number(terms[0].texts.length < this.sheet.sample.length) > 1
    )
      this.take('weeks', terms, false);
    const [whole, part] =
      named.length > 0
        ? year && this.isPart(named[0], year)
          ? [year, named[0]]
          : [named[0], section]
        : [year ?? (areWeeks ? undefined : terms.at(0)), section ?? group];
    if (whole && part && !this.has('classes') && this.isPart(part, whole)) {
      this.give(whole, 'classes', whole.hint?.kind !== 'term' && whole.hint?.isSure);
      this.take('section', [part], false);
    }
    this.takeNames('classes', named);
    for (const column of [section, group, year]) if (!column?.means) this.take('classes', [column], false);
    this.take(
      'classes',
      this.ofKind('course').filter((column) => share(column, areClasses) > 0.5),
      false,
    );
    if (!group?.means) this.take('pupilGroups', [group], false);
  }

  /** Whether a column's entries only name a class together with those of another. */
  private isPart(part: SheetColumn, whole: SheetColumn): boolean {
    const pairs = this.sheet.sample.flatMap(({ cells }) => {
      const [own, other] = [cells[part.position]?.text, cells[whole.position]?.text];
      return own && other ? [[own, other]] : [];
    });
    return (
      share(part, (text) => /^\p{L}([,;/ ]+\p{L})*$/u.test(text)) > 0.8 ||
      (share(part, areClasses) < 0.5 &&
        unique(pairs.map(String)).length > unique(pairs.map(([own]) => own)).length)
    );
  }

  private readAmounts(): void {
    if (this.hasSpread() && this.has('day', 'period')) return;
    const counts = (column: SheetColumn): boolean =>
      column.texts.length === 0 || share(column, isAmount) >= 0.5;
    const divides = ({ texts }: SheetColumn): boolean => texts.some((text) => /\d ?[+x×] ?\d/.test(text));
    const weekly = this.best('weekly', (column) => Boolean(column.hint?.isSure) || counts(column));
    const sessions = this.best('sessions', counts);
    this.take(
      'sessions',
      sessions.filter(
        (column) => divides(column) || (weekly.length > 0 && /split/i.test(column.title ?? '')),
      ),
    );
    if (!this.has('weeklyPeriods', 'yearlyPeriods', 'sessionCount')) {
      const plain = weekly.filter(({ title = '' }) => /week|woche|seman|^w/i.test(title));
      const rivals = plain.length > 0 ? plain : weekly;
      if (unique(rivals.map(({ texts }) => texts.join())).length > 1)
        this.doubt = msg('Which of the columns {columns} holds the periods a week?', {
          columns: listed(rivals.map(({ name }) => quoted(name))),
        });
      this.take('weeklyPeriods', rivals, this.doubt ? false : undefined);
    }
    const lengths = this.best('length', (column) => share(column, (text) => /^[1-6]$/.test(text)) > 0.8);
    const isTimetable = this.ofKind('period', 'hour').length > 0 && this.ofKind('day').length > 0;
    if (!this.has(...AMOUNTS)) this.take('yearlyPeriods', this.best('yearly', counts));
    if (!this.has(...AMOUNTS) && !isTimetable && !this.hasSpread()) {
      const numbers = this.best('amount', (column) => share(column, isAmount) > 0.8);
      this.take('weeklyPeriods', [...sessions, ...(numbers.length === 1 ? numbers : []), ...lengths], false);
    }
    this.take(
      'length',
      lengths.filter(({ means, texts }) => !means && texts.some((text) => text !== '1')),
      false,
    );
    const amount = this.sheet.columns.find(({ means, isStated }) => means === 'weeklyPeriods' && !isStated);
    if (amount?.texts.some((text) => parseFloat(text) > MOST_IN_A_WEEK)) amount.otherwise = 'yearlyPeriods';
    if (
      amount &&
      this.has('length') &&
      /session|lesson|lecture|classes|times|freq|count|anzahl/i.test(amount.title ?? '')
    )
      this.give(amount, 'sessionCount', false);
  }

  /** A column with an unknown header gets a meaning only where no other column could have it. */
  private readByEntries(): void {
    const only = (fits: (column: SheetColumn) => boolean): SheetColumn[] => {
      const fitting = this.unknown().filter(fits);
      return fitting.length === 1 ? fitting : [];
    };
    if (this.has('day', 'period')) {
      this.take(
        'day',
        only((column) => share(column, (text) => areWeekdays([text])) > 0.8),
        false,
      );
      this.take(
        'period',
        only((column) => share(column, (text) => /\d/.test(text) && !looksLikeClass(text)) > 0.6),
        false,
      );
    }
    this.take(
      'classes',
      only((column) => share(column, areClasses) >= 0.8),
      false,
    );
    this.take(
      'subjects',
      only((column) => share(column, looksLikeSubject) >= 0.4),
      false,
    );
    if (this.hasSpread()) {
      const [corner] = this.sheet.columns;
      const role = this.has('classes') ? (this.has('subjects') ? 'teachers' : undefined) : undefined;
      if (role && !corner.means && !corner.hint && !this.has('day', 'period'))
        this.take(role, [corner], false);
      return;
    }
    const words = (): SheetColumn[] =>
      only((column) => share(column, isWord) >= 0.8 && share(column, (text) => areWeekdays([text])) < 0.8);
    if (this.has('classes') && this.has('subjects')) this.take('teachers', words(), false);
    if (this.has('classes') && this.has('teachers')) this.take('subjects', words(), false);
    const counts = ({ texts }: SheetColumn): boolean =>
      texts.length > 2 && texts.every((text, row) => Number(text) === row + 1);
    if (
      !this.has(...AMOUNTS, 'period') &&
      this.ofKind('period', 'hour', 'day').length === 0 &&
      !this.repeatsLessons()
    )
      this.take(
        'weeklyPeriods',
        only((column) => share(column, isFew) >= 0.8 && !counts(column)),
        false,
      );
  }

  /** A timetable has a row for each period, where a list of lessons has one for all. */
  private readTimes(): void {
    const days = this.best(
      'day',
      ({ texts }) => texts.length > this.sheet.sample.length / 2 || this.hasSpread(),
    );
    const times = [...this.ofKind('period', 'hour')]
      .filter(({ texts }) => texts.length > 0)
      .sort((a, b) => share(b, isNumber) - share(a, isNumber));
    const amount = this.sheet.columns.find(({ means }) => means && AMOUNTS.includes(means));
    if (amount?.isStated && !this.has('period')) return;
    if (amount && !this.has('period')) {
      const isRepeated = this.repeatsLessons();
      // "Day; Std" numbers the periods of a day.
      if (
        days.length > 0 &&
        times.length === 0 &&
        /^(std|stunden?|hours?|periods?|aulas?)\.?$/i.test(amount.title ?? '')
      ) {
        this.askWhichPeriod(amount, 'period');
      }
      if (!isRepeated || times.length === 0 || days.length === 0) return;
      this.give(amount, 'ignore', false);
    }
    const time = times.at(0);
    if (time && !this.has('period', 'day') && days.length === 0 && time.hint?.kind === 'hour')
      this.askWhichPeriod(time, 'weeklyPeriods');
    this.take('period', [time], days.length > 0 && !amount && !this.doubt);
    if (this.has('period')) this.take('day', days);
  }

  private askWhichPeriod(column: SheetColumn, otherwise: Meaning): void {
    this.doubt ??= msg('Does the column "{column}" hold the periods a week, or the period of the day?', {
      column: column.name,
    });
    Object.assign(column, { isSure: false, otherwise });
  }

  private repeatsLessons(): boolean {
    const { columns, sample } = this.sheet;
    const roles = columns.filter(({ means }) =>
      ['classes', 'section', 'subjects', 'teachers'].includes(means ?? ''),
    );
    const lessons = sample.map(({ cells }) => roles.map(({ position }) => cells[position]?.text).join());
    return unique(lessons).length < 0.75 * lessons.length;
  }
}
