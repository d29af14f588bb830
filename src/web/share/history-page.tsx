import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { HistoryDocument } from '../api/generated';
import { language, moment, t } from '../language';
import { Action } from '../ui/actions';
import { Pending } from '../ui/page-states';
import { useWorkspace } from '../workspace/workspace';

/** Entries that cannot be undone. */
const FINAL = ['personErase', 'expired'];

export function HistoryPage(): ReactNode {
  const { id, me, live, canEdit, editor } = useWorkspace();
  // Where each older page begins. The newest follows the school.
  const [pages, setPages] = useState<number[]>([]);
  const [{ data, error }, reload] = useQuery({
    query: HistoryDocument,
    variables: { id, language, before: pages.at(-1) ?? live.revision + 1 },
  });
  if (!data?.school)
    return (
      <main>
        <Pending error={error} retry={reload} />
      </main>
    );
  const { changes, nextBefore } = data.school.history;
  const undo = async (revision: number): Promise<void> =>
    void ((await editor.undo(revision)) && setPages([]));
  return (
    <main className="page narrow">
      <section className="panel stack">
        <header>
          <h2>{t('Who changed what')}</h2>
          {canEdit && <Action run={editor.redo}>{t('Redo what I undid')}</Action>}
        </header>
        <ol className="history">
          {changes.map(({ revision, action, at, author, summary, consequences, reverts, undone }) => (
            <li key={revision}>
              <span className="muted">{revision}</span>
              <div>
                {undone ? (
                  <>
                    <s>{summary}</s> ({t('undone')})
                  </>
                ) : (
                  summary
                )}
                {consequences.slice(0, 10).map((text, index) => (
                  <small key={index}>{text}</small>
                ))}
                <small>
                  {author.name} · {moment(at)}
                </small>
              </div>
              {canEdit &&
                author.id === me.id &&
                revision > 1 &&
                !undone &&
                !reverts &&
                !FINAL.includes(action) && (
                  <Action className="link" run={() => undo(revision)}>
                    {t('Undo')}
                  </Action>
                )}
            </li>
          ))}
        </ol>
        <div className="buttons">
          {pages.length > 0 && <button onClick={() => setPages(pages.slice(0, -1))}>{t('Newer')}</button>}
          {nextBefore && <button onClick={() => setPages([...pages, nextBefore])}>{t('Older')}</button>}
        </div>
      </section>
    </main>
  );
}
