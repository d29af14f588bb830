import type { ReactNode } from 'react';
import type { NoteKind, ReportFragment } from '../api/generated';
import { dayName, number, t } from '../language';
import { Lines } from '../ui/lists';
import { KIND_TITLES } from '../workspace/kinds';
import { groupBy } from '../../common/collections';

const HEADINGS: Record<NoteKind, string> = {
  LEFT_OUT: t('Left out'),
  ASSUMED: t('Assumed'),
  MERGED: t('Merged'),
  READ: t('Read'),
};
const ACTIONS = { ADDED: t('added'), CHANGED: t('changed'), REMOVED: t('removed') };
const COUNTED: Record<string, string> = { ...KIND_TITLES, sessions: t('Sessions') };

type Props = { report: ReportFragment };

export function Understood({ report }: Props): ReactNode {
  const { week, kindsOfWeek, sample } = report;
  const columns = [
    KIND_TITLES.subjects,
    KIND_TITLES.classes,
    KIND_TITLES.teachers,
    t('Weekly periods'),
    t('Weeks'),
  ];
  return (
    <>
      <dl className="figures">
        {report.counts.map(
          ({ kind, count }) =>
            count > 0 && (
              <div key={kind}>
                <dt>{COUNTED[kind]}</dt>
                <dd>{number(count)}</dd>
              </div>
            ),
        )}
      </dl>
      <p>
        {t('{days}, with {periods} periods a day.', {
          days: week.days.map(dayName).join(', '),
          periods: week.periods,
        })}{' '}
        {kindsOfWeek.length > 0 && `${KIND_TITLES.weeks}: ${kindsOfWeek.join(', ')}.`}
      </p>
      <table>
        <caption>{t('The first lessons')}</caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sample.map(({ key, subjects, audience, teachers, periods, weeks }) => (
            <tr key={key}>
              {[subjects, audience, teachers, [periods], weeks].map((texts, index) => (
                <td key={index}>{texts.slice(0, 6).join(', ') + (texts.length > 6 ? ', …' : '')}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function Changes({ report }: Props): ReactNode {
  return (
    <>
      {report.changes.length === 0 && <p>{t('No lesson, teacher or other entry would change.')}</p>}
      {[...groupBy(report.changes, ({ list, action }) => `${list} ${action}`)].map(([key, alike]) => (
        <details key={key} open={alike.length <= 5}>
          <summary>
            {COUNTED[alike[0].list]}: {number(alike.length)} {ACTIONS[alike[0].action]}
          </summary>
          <Lines items={alike}>
            {(change) => [change.key, change.fields.join(', ')].filter(Boolean).join(': ')}
          </Lines>
        </details>
      ))}
    </>
  );
}

export function Notes({ report }: Props): ReactNode {
  return (
    <>
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const notes = report.notes.filter((note) => note.kind === kind);
        return (
          notes.length > 0 && (
            <details key={kind} open={kind === 'LEFT_OUT' || kind === 'ASSUMED'}>
              <summary>
                {heading} ({number(notes.length)})
              </summary>
              <Lines items={notes}>
                {({ file, line, field, message }) => (
                  <>
                    <span className="muted">
                      {[file, line && `${t('line')} ${line}`, field].filter(Boolean).join(', ')}:
                    </span>{' '}
                    {message}
                  </>
                )}
              </Lines>
            </details>
          )
        );
      })}
    </>
  );
}
