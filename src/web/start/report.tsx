import type { ReactNode } from 'react';
import type { ImportMutation, NoteKind } from '../api/generated';
import { number, t } from '../language';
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

export function Report({ report }: { report: NonNullable<ImportMutation['result']['report']> }): ReactNode {
  return (
    <>
      <h3>{t('Import report')}</h3>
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
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const notes = report.notes.filter((note) => note.kind === kind);
        return (
          notes.length > 0 && (
            <details key={kind} open={kind === 'LEFT_OUT' || notes.length <= 5}>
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
