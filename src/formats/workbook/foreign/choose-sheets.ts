import { keysOf } from '../../../common/collections';
import { listed, type Message, msg, quoted } from '../../../language/message';
import { InputError } from '../../../school/input-error';
import type { Mapping } from '../../../school/school';
import type { SheetReading } from '../../report';
import { Findings, type Table } from '../../table/table';
import type { Sheet } from '../columns';
import { folded } from '../quoting';
import { isHelp, LESSONS, sheetNamed, templateSheetOf } from '../recognise';
import { SHEETS } from '../sheets';
import { classIn, likeness } from '../similar-names';
import { hintOf, knownField } from './headers';
import { Layout } from './layout';
import { COLUMN_MEANINGS, isRole, type Meaning } from './meanings';

/** No school has more lessons, and reading them all would take long. */
const MOST_ROWS = 20_000;
const SAMPLE_ROWS = 200;

export interface Chosen {
  /** Those that are read as the template's sheets. */
  own: Table[];
  /** A school's own sheets of lessons. */
  layouts: Layout[];
  leftOut: Table[];
}

interface Candidate {
  table: Table;
  name: string;
  /** What the planner has said it holds. */
  stated?: string;
  /** The template's sheet whose headers it has. */
  template?: Sheet;
  layout?: Layout;
}

/** Finds the sheets that hold lessons among staff lists, settings and the like. Asks where that is unclear. */
export function chooseSheets(tables: Table[], mapping: Mapping | undefined, findings: Findings): Chosen {
  const all = candidates(
    tables.filter((table) => table.rows.length > 0 && !isHelp(table)),
    mapping,
    findings,
  );
  const [only] = all;
  if (all.length === 1 && only.layout?.sheet.body.length === 0 && only.layout.likeness > 2)
    throw InputError.of(msg('there is no row below the header'), only.layout.place);
  const isChosen = all.some(({ stated }) => stated === 'lessons');
  const hasOwnLessons = all.some(
    ({ template, layout, stated }) => template === LESSONS && !layout && stated !== 'ignore',
  );
  const isTemplate =
    hasOwnLessons || (tables.some(isHelp) && all.filter(({ template }) => template).length > 2);
  const lessons = isChosen
    ? all.filter(({ stated, layout }) => stated === 'lessons' && layout)
    : likelyLessons(all, hasOwnLessons);
  const questions = new Map(lessons.map((candidate) => [candidate, candidate.layout?.question]));
  if (!isChosen && ![...questions.values()].some(Boolean)) askAboutCopies(lessons, questions);

  const chosen: Chosen = { own: [], layouts: [], leftOut: [] };
  for (const candidate of all) {
    const { table, name, stated, template, layout } = candidate;
    const report = (means: string, rest: Partial<SheetReading> = {}): void =>
      void findings.sheets.push({
        file: table.file,
        name,
        means,
        isSure: true,
        columns: [],
        rows: [],
        ...rest,
      });
    const question = questions.get(candidate);
    if (layout && lessons.includes(candidate)) {
      report('lessons', { ...layout.preview(), question, isSure: !question });
      if (question) findings.complain(layout.place, question);
      chosen.layouts.push(layout);
    } else if (
      stated === undefined
        ? template
          ? !(isChosen && template === LESSONS)
          : (isTemplate || lessons.length === 0) && !(isChosen && (layout?.likeness ?? 0) > 2)
        : stated !== 'ignore'
    ) {
      if (stated ?? template) report(stated ?? template?.name ?? '');
      chosen.own.push({ ...table, holds: stated });
    } else {
      report('ignore', { isSure: stated !== undefined || isChosen });
      findings.note('leftOut', { file: table.file }, whyLeftOut(candidate, isChosen));
      if (stated === undefined) chosen.leftOut.push(table);
    }
  }
  findings.throwProblems();
  return chosen;
}

function whyLeftOut({ name, stated, table, layout }: Candidate, isChosen: boolean): Message {
  if (stated !== undefined || isChosen)
    return msg('the sheet "{name}", which is not among those chosen', { name });
  if (table.isHidden) return msg('the hidden sheet "{name}"', { name });
  return (layout?.likeness ?? 0) < 3
    ? msg('the sheet "{name}", in which no lessons were found', { name })
    : msg('the sheet "{name}", by a guess: it says less about lessons than the others', { name });
}

function candidates(tables: Table[], mapping: Mapping | undefined, findings: Findings): Candidate[] {
  const columns = statedColumns(mapping, findings);
  const baseOf = ({ file }: Table): string => file.replace(/^.*[/\\]/, '');
  const all = tables.map((table): Candidate => {
    const isShared = tables.some((other) => other !== table && other.sheet === table.sheet);
    const name =
      table.sheet === undefined ? baseOf(table) : isShared ? `${baseOf(table)}/${table.sheet}` : table.sheet;
    const names = [name, table.sheet ?? name.replace(/\.\w+$/, '')].map((text) => text.trim().toLowerCase());
    const stated = mapping?.sheets?.findLast((entry) => names.includes(entry.name.toLowerCase()))?.means;
    return { table, name: name.trim(), stated, template: templateSheetOf(table) };
  });
  refuseUnknownSheets(all, mapping, findings);
  for (const candidate of all) {
    const { table, stated, template } = candidate;
    if (stated !== undefined ? stated !== 'lessons' : template && template !== LESSONS) continue;
    refuseTooMany(table, columns, findings);
    const layout = new Layout(table, columns);
    if (isInOwnWords(layout, all.length === 1)) candidate.template = LESSONS;
    else Object.assign(candidate, { layout, template: undefined });
  }
  const known = all.flatMap(({ layout }) => layout?.sheet.columns ?? []).filter(({ isStated }) => isStated);
  for (const { name } of mapping?.columns ?? [])
    if (!/^[A-Z]{1,2}$/.test(name) && !known.some(({ title = '' }) => folded(title) === folded(name)))
      findings.note(
        'leftOut',
        {},
        msg('the meaning of the column "{name}", which no sheet of lessons has', { name }),
      );
  findings.throwProblems();
  return all;
}

/** The first rows show whether a sheet has lessons, and where they begin. */
function refuseTooMany(table: Table, columns: Map<string, Meaning>, findings: Findings): void {
  if (table.rows.length <= MOST_ROWS) return;
  const sample = new Layout({ ...table, rows: table.rows.slice(0, SAMPLE_ROWS) }, columns);
  const count = table.rows.length - SAMPLE_ROWS + sample.sheet.body.length;
  if (count <= MOST_ROWS || sample.likeness <= 2) return;
  const most = MOST_ROWS;
  findings.complain(
    sample.place,
    msg('the sheet has {count} rows; the limit for lessons is {most}', { count, most }),
  );
  findings.throwProblems();
}

/** Whether a sheet of lessons is written as the template is, so that a slip in a header is an error. */
function isInOwnWords({ sheet: { columns, header } }: Layout, isAlone: boolean): boolean {
  const amount = columns.find(({ title = '' }) => ['sessions', 'periods'].includes(knownField(title) ?? ''));
  if (!amount || !header || columns.some(({ isStated }) => isStated)) return false;
  const isForeign = ({ title = '', means }: (typeof columns)[number]): boolean =>
    !knownField(title) && (isRole(means) || means === 'weeklyPeriods') && Boolean(hintOf(title)?.isSure);
  // A school that writes a plain 4 or 5 there counts its periods.
  const counts = isAlone && amount.means === 'weeklyPeriods' && amount.texts.some((text) => Number(text) > 3);
  return !counts && !columns.some(isForeign);
}

function statedColumns(mapping: Mapping | undefined, findings: Findings): Map<string, Meaning> {
  return new Map(
    (mapping?.columns ?? []).flatMap(({ name, means }): [string, Meaning][] => {
      const meaning = keysOf(COLUMN_MEANINGS).find((known) => known.toLowerCase() === means.toLowerCase());
      if (meaning) return folded(name) ? [[folded(name), meaning]] : [];
      const meanings = listed(keysOf(COLUMN_MEANINGS), 40);
      return (
        findings.complain(
          { field: 'mapping' },
          msg('column "{name}" cannot mean "{means}"; there are {meanings}', { name, means, meanings }),
        ) ?? []
      );
    }),
  );
}

/** A school keeps its choice for next year's workbook, which may lack a sheet. So only a choice of which nothing is left is refused. */
function refuseUnknownSheets(all: Candidate[], mapping: Mapping | undefined, findings: Findings): void {
  const meanings = ['ignore', ...SHEETS.map(({ name }) => name)];
  const sheets = listed(
    all.map(({ name }) => quoted(name)),
    40,
  );
  for (const { name, means } of mapping?.sheets ?? []) {
    if (!meanings.includes(means))
      findings.complain(
        { field: 'mapping' },
        msg('sheet "{name}" cannot mean "{means}"; there are {meanings}', {
          name,
          means,
          meanings: listed(meanings, 40),
        }),
      );
    const bare = (text: string): string => text.toLowerCase().replace(/\.(csv|tsv|txt)$/, '');
    if (
      all.some((other) =>
        [other.name, other.table.sheet ?? ''].some((text) => bare(text.trim()) === bare(name)),
      )
    )
      continue;
    const words = msg('there is no sheet "{name}"; there are {sheets}', { name, sheets });
    if (means !== 'lessons' || all.some(({ stated }) => stated === 'lessons'))
      findings.note('leftOut', {}, words);
    else findings.complain({}, words);
  }
  if (findings.problems.length > 0)
    for (const { table, name } of all)
      findings.sheets.push({ file: table.file, name, means: 'ignore', isSure: false, columns: [], rows: [] });
  findings.throwProblems();
}

/** The sheets that say most about lessons. If none is clear, the likeliest, to ask about. */
function likelyLessons(all: Candidate[], hasOwnLessons: boolean): Candidate[] {
  const open = all.flatMap((candidate) => {
    const { layout, stated, table } = candidate;
    if (!layout || stated !== undefined || table.isHidden || layout.sheet.body.length === 0) return [];
    const isNamed = !layout.has('classes') && classIn(layout.title) !== undefined;
    return { candidate, layout, worth: layout.likeness + Number(isNamed), isClear: !layout.question };
  });
  const clear = open.filter(({ isClear }) => isClear);
  const best = Math.max(0, ...clear.map(({ worth }) => worth));
  const hasList = clear.some(({ layout, worth }) => worth === best && !layout.isPlaced);
  const likeliest = open
    .toSorted((a, b) => b.worth - a.worth || b.layout.sheet.body.length - a.layout.sheet.body.length)
    .at(0);
  if (clear.length > 0 && (hasOwnLessons || best >= (likeliest?.worth ?? 0)))
    return open
      .filter(
        ({ worth, isClear, layout }) =>
          worth >= best && (isClear || worth === 4) && !(hasList && layout.isPlaced),
      )
      .map(({ candidate }) => candidate);
  const isOnlyOwn =
    hasOwnLessons ||
    (all.some(({ template, table }) => template ?? (sheetNamed(table) ?? LESSONS) !== LESSONS) &&
      (likeliest?.worth ?? 0) < 3);
  if (!likeliest || isOnlyOwn) return [];
  // Sheets with the same headers get the same answer.
  const headersOf = ({ sheet }: Layout): string => sheet.columns.map(({ name }) => name).join();
  return open
    .filter(({ layout }) => headersOf(layout) === headersOf(likeliest.layout))
    .map(({ candidate }) => candidate);
}

/** Last year's sheet, or the same lessons sorted by teacher, would double every lesson. */
function askAboutCopies(lessons: Candidate[], questions: Map<Candidate, Message | undefined>): void {
  if (lessons.length < 2) return;
  const seen = new Map<string, Candidate>();
  for (const candidate of lessons) {
    const { layout } = candidate;
    const entries = layout?.entries(layout.has('classes') ? undefined : 'classes', new Findings()) ?? [];
    const keys = new Set(
      entries.map(({ cells }) =>
        [likeness('classes', cells.classes?.text ?? ''), cells.subjects?.text, cells.day?.text].join(),
      ),
    );
    const earlier = [...keys].flatMap((key) => seen.get(key) ?? []);
    if (2 * earlier.length > keys.size)
      questions.set(
        candidate,
        msg(
          'The sheets "{first}" and "{second}" have much the same classes and subjects. Which sheets are to be read?',
          { first: earlier[0].name, second: candidate.name },
        ),
      );
    for (const key of keys) if (!seen.has(key)) seen.set(key, candidate);
  }
}
