import type { ReactNode } from 'react';
import { groupBy } from '../../common/collections';
import type { ChoiceFragment, MappingInput, SheetFragment } from '../api/generated';
import { t } from '../language';
import { type Option, Select } from '../ui/inputs';
import { correctionOf, withCorrection } from './corrections';

interface Props {
  sheets: SheetFragment[];
  meanings: ChoiceFragment[];
  corrected: MappingInput | null | undefined;
  set: (corrected: MappingInput) => void;
}

const SHEET_MEANINGS: Option[] = [
  ['lessons', t('Lessons')],
  ['ignore', t('Leave out')],
];

/** Which sheets are read, and the first rows of each school's own layout. */
export function Sheets({ sheets, ...props }: Props): ReactNode {
  const { corrected, set } = props;
  // Naming any sheet of lessons leaves out those not named, so a change names them all.
  const chosen = (changed?: string, next: string | null = null): MappingInput =>
    sheets.reduce(
      (mapping, { name, means }) =>
        name === changed || means === 'lessons'
          ? withCorrection(mapping, 'sheets', name, name === changed ? next : means)
          : mapping,
      corrected ?? {},
    );
  const confirm = (): void =>
    set(
      sheets
        .flatMap(({ columns }) => columns)
        .reduce(
          (mapping, { name, means }) => withCorrection(mapping, 'columns', name, means),
          sheets.length > 1 ? chosen() : (corrected ?? {}),
        ),
    );
  const questions = [...groupBy(sheets, ({ question }) => question)].filter(([question]) => question);
  // Sheets with the same headers are corrected together, so one of them is shown.
  const layouts = new Map(
    sheets
      .filter(({ columns }) => columns.length > 0)
      .toReversed()
      .map((sheet) => [sheet.columns.map(({ name }) => name).join(), sheet]),
  );
  return (
    <>
      {questions.map(([question, [{ name }]]) => (
        <p key={question} className="box" role="alert">
          {name}: <strong>{question}</strong>
        </p>
      ))}
      {(sheets.length > 1 || sheets.at(0)?.means === 'ignore') && (
        <details open={layouts.size > 0 || sheets.some(({ means }) => means === 'ignore')}>
          <summary>{t('What the sheets hold')}</summary>
          <div className="fields">
            {sheets.map(({ name, means, isSure }) => (
              <Select
                key={name}
                label={name}
                hint={isSure ? undefined : t('A guess')}
                value={correctionOf(corrected, 'sheets', name) ?? means}
                options={
                  SHEET_MEANINGS.some(([known]) => known === means)
                    ? SHEET_MEANINGS
                    : [[means, t('As in the template')], ...SHEET_MEANINGS]
                }
                set={(next) => set(chosen(name, next))}
              />
            ))}
          </div>
        </details>
      )}
      {[...layouts.values()].toReversed().map((sheet) => (
        <FirstRows key={sheet.name} sheet={sheet} {...props} />
      ))}
      {questions.length > 0 && (
        <p>
          <button type="button" onClick={confirm}>
            {t('It is right as shown')}
          </button>
        </p>
      )}
    </>
  );
}

function FirstRows({
  sheet,
  meanings,
  corrected,
  set,
}: Omit<Props, 'sheets'> & { sheet: SheetFragment }): ReactNode {
  const { name, columns } = sheet;
  const title = t('What the columns of {name} hold', { name });
  return (
    <div className="first-rows" role="region" aria-label={title} tabIndex={0}>
      <table>
        <caption>{title}</caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.letter} scope="col" className={column.isSure ? undefined : 'guess'}>
                <Select
                  label={column.header || t('Column {letter}', { letter: column.letter })}
                  hint={
                    column.isSure ? undefined : column.means === 'ignore' ? t('Not recognised') : t('A guess')
                  }
                  value={correctionOf(corrected, 'columns', column.name) ?? column.means}
                  options={meanings.map((meaning) => [meaning.value, meaning.title])}
                  set={(next) => set(withCorrection(corrected, 'columns', column.name, next))}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0].entries.map((_, row) => (
            <tr key={row}>
              {columns.map(({ letter, entries, means }) => (
                <td key={letter} className={means === 'ignore' ? 'muted' : undefined}>
                  {entries[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
