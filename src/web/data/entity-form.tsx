import { type ReactNode, useState } from 'react';
import type { UserError } from '../api/client';
import type { EditInput } from '../api/generated';
import { t } from '../language';
import { Action, Form } from '../ui/actions';
import { Dialog } from '../ui/dialog';
import { TextInput } from '../ui/inputs';
import { useWorkspace } from '../workspace/workspace';
import {
  changesOf,
  editsToSave,
  editToDelete,
  type Entity,
  type EntityKind,
  freeKey,
  hasKeys,
  likeKeyFault,
} from './entity-kind';
import { SaveFooter } from './save-footer';
import { useDraft } from '../workspace/drafts';
import { describeIn, FieldsWithRefusals } from './refused-fields';

interface Props<Input> {
  kind: EntityKind<Input>;
  entities: Entity<Input>[];
  /** The key or id of the one to edit; undefined for a new one. */
  opened: string | undefined;
  close: () => void;
}

interface Typed<Input> {
  /** What the planner saw on opening. Saving expects this version. */
  base: Entity<Input> | undefined;
  key: string | null;
  input: Input;
}

/** Closing it keeps what was typed. Only saving and cancelling end the draft. */
export function EntityForm<Input extends object>({ kind, entities, opened, close }: Props<Input>): ReactNode {
  const workspace = useWorkspace();
  const { canEdit, editor } = workspace;
  const [draft, setDraft] = useDraft<Typed<Input>>({
    kind: kind.list,
    ...(opened === undefined ? { add: 'new' } : { open: opened }),
  });
  const [untouched] = useState((): Typed<Input> => {
    const entity = entities.find(({ id, key }) => (key ?? id) === opened);
    return { base: entity, key: entity?.key ?? null, input: entity?.input ?? kind.blank };
  });
  const { base, key, input } = draft ?? untouched;
  const current = entities.find(({ id }) => id === base?.id);
  const [errors, setErrors] = useState<UserError[]>([]);
  const type = (change: (earlier: Typed<Input>) => Partial<Typed<Input>>): void => {
    setDraft((earlier = untouched) => ({ ...earlier, ...change(earlier) }));
    setErrors([]);
  };
  const discard = (): void => {
    setDraft(() => undefined);
    close();
  };
  const title = [kind.title, base?.key].filter(Boolean).join(' ');
  if (opened !== undefined && !base) {
    return (
      <Dialog title={title} close={close}>
        <p className="empty">{t('It has been renamed or deleted. Look for it in the table.')}</p>
      </Dialog>
    );
  }

  const send = async (edits: EditInput[]): Promise<void> => {
    const refused = await editor.save(edits);
    setErrors(refused);
    if (refused.length === 0) discard();
  };
  const suggested = base
    ? undefined
    : freeKey(kind.suggestKey?.(input), new Set(entities.map((other) => other.key)));
  const changes = base ? changesOf(base.input, input) : input;
  const save = async (over: Entity<Input> | undefined): Promise<void> => {
    if (base && Object.keys(changes).length === 0 && (key ?? undefined) === base.key) return discard();
    const message = likeKeyFault(
      key?.trim(),
      base?.key,
      entities.map((other) => other.key),
    );
    if (message) return setErrors([{ code: 'DUPLICATE', message } as UserError]);
    await send(editsToSave(kind, over, key === base?.key ? over?.key : (key?.trim() ?? suggested), changes));
  };
  // The key follows someone else's renaming, so that the refusal is the conflict and not an unknown name.
  const expected = base && { ...base, key: current?.key ?? base.key };
  return (
    <Dialog title={title} close={close}>
      <Form submit={() => save(expected)}>
        <fieldset className="fields" disabled={!canEdit}>
          {hasKeys(kind) && (
            <TextInput
              label={t('Short name')}
              required={!suggested}
              maxLength={200}
              placeholder={suggested}
              value={key}
              set={(typed) => type(() => ({ key: typed }))}
            />
          )}
          <FieldsWithRefusals
            fields={kind.fields}
            value={input}
            errors={errors}
            change={(part) => type((earlier) => ({ input: { ...earlier.input, ...part } }))}
          />
        </fieldset>
        {canEdit && (
          <SaveFooter
            errors={errors.map((error) => describeIn(error, kind.fields, workspace))}
            versions={
              base &&
              current && {
                fields: kind.fields,
                base: base.input,
                theirs: current.input,
                mine: input,
                keepMine: () => save(current),
                keepTheirs: discard,
              }
            }
          >
            <button type="button" onClick={discard}>
              {t('Cancel')}
            </button>
            {base && current?.version !== base.version && (
              <span className="bad" role="status">
                {t('Someone else has changed this meanwhile.')}
              </span>
            )}
            {current && (
              <Action className="danger last" run={() => send([editToDelete(kind, current)])}>
                {t('Delete')}
              </Action>
            )}
          </SaveFooter>
        )}
      </Form>
    </Dialog>
  );
}
