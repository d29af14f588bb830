import { type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import {
  type DataSubjectKind,
  ErasePersonDocument,
  type ErasureMode,
  type Mention,
  type MentionKind,
} from '../api/generated';
import { t } from '../language';
import { Action } from '../ui/actions';
import { Dialog } from '../ui/dialog';

const KIND_WORDS: Record<MentionKind, string> = {
  LABEL: t('Name of something else'),
  COMPOUND_KEY: t('Short name of a lesson, group or rule'),
  TEXT: t('Note or other text'),
};

export interface PlannedErasure {
  person: { id: string; kind: DataSubjectKind; key: string };
  mode: ErasureMode;
  mentions: Mention[];
}

/** Shows every text that may name the person. Nothing is erased until the owner has decided on them. */
export function ErasureDialog({
  person,
  mode,
  mentions,
  close,
  done,
}: PlannedErasure & { close: () => void; done: (outcome: string) => void }): ReactNode {
  const client = useClient();
  const [decisions, setDecisions] = useState(() =>
    mentions.map(({ text, suggestion, byDefault }) => ({
      isReplaced: byDefault !== text,
      by: byDefault === text ? suggestion : byDefault,
    })),
  );
  const [refusal, setRefusal] = useState<string>();
  const decide = (index: number, change: Partial<(typeof decisions)[number]>): void =>
    setDecisions(decisions.with(index, { ...decisions[index], ...change }));
  const erase = async (): Promise<void> => {
    const replacements = mentions.map(({ text }, index) => ({
      text,
      by: decisions[index].isReplaced ? decisions[index].by : text,
    }));
    const { userErrors, standIn, alsoIn, kept } = await mutate(client, ErasePersonDocument, {
      ...person,
      mode,
      replacements,
    });
    if (userErrors.length > 0) return setRefusal(userErrors.map(({ message }) => message).join(' '));
    const schools = alsoIn?.map(({ name }) => name).join(', ');
    const texts = kept?.join('; ');
    done(
      [
        t('Done. {standIn} stands for them now. Backups keep them until they are replaced.', {
          standIn: standIn ?? '',
        }),
        texts && t('These texts were added meanwhile, and may still name them: {texts}.', { texts }),
        schools && t('The same short name is also in: {schools}.', { schools }),
      ].join(' '),
    );
  };
  const action =
    mode === 'ERASE' ? t('Erase {name}', { name: person.key }) : t('Anonymise {name}', { name: person.key });
  return (
    <Dialog title={action} close={close}>
      <div className="stack">
        <p>
          {t('{name} is taken out of this school and all its past. This cannot be undone.', {
            name: person.key,
          })}
        </p>
        {mentions.length > 0 && (
          <p>
            {t(
              'These texts, of today or of the past, may name them. Tick those that do, and check what is to stand there.',
            )}
          </p>
        )}
        {mentions.map(({ text, kind }, index) => (
          <div key={text} className="field">
            <label>
              <input
                type="checkbox"
                checked={decisions[index].isReplaced}
                onChange={({ target }) => decide(index, { isReplaced: target.checked })}
              />{' '}
              {text} <small>{KIND_WORDS[kind]}</small>
            </label>
            {decisions[index].isReplaced && (
              <input
                aria-label={t('In place of {text}', { text })}
                value={decisions[index].by}
                onChange={({ target }) => decide(index, { by: target.value })}
              />
            )}
          </div>
        ))}
        {refusal && (
          <p className="box error" role="alert">
            {refusal}
          </p>
        )}
        <div className="buttons">
          <Action
            run={erase}
            disabled={decisions.some(({ isReplaced, by }) => isReplaced && by.trim() === '')}
          >
            {action}
          </Action>
          <button onClick={close}>{t('Cancel')}</button>
        </div>
      </div>
    </Dialog>
  );
}
