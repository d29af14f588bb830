import { createContext, useContext, useMemo } from 'react';
import type { Client } from 'urql';
import { mutate, type Payload, randomKey, type UserError } from '../api/client';
import {
  AdoptDocument,
  type AdoptMutationVariables,
  EditDocument,
  type EditInput,
  type EditMutation,
  type MeQuery,
  RedoDocument,
  type Slot,
  UndoDocument,
} from '../api/generated';
import { slotName, t } from '../language';
import { notify, succeeded } from '../ui/notices';
import type { LiveSchool, Snapshot } from './live-school';
import { useRoute } from '../route';
import { inWeek, type Session } from './model';

type Edited = Payload<EditMutation>;

/** What a planner can do to the open school. Each resolves once the screen shows the result. */
export class Editor {
  private takeBackTyped: (() => boolean) | undefined;

  constructor(
    private readonly client: Client,
    private readonly id: string,
    private readonly school: LiveSchool,
  ) {}

  /** What has last been read, which may be newer than what is on screen. */
  get latest(): Snapshot | undefined {
    return this.school.state.value.snapshot;
  }

  /** For forms, which show their refusals themselves. */
  async save(edits: EditInput[]): Promise<UserError[]> {
    const result = await mutate(this.client, EditDocument, { ...this.common(), edits });
    if (result.userErrors.length === 0 || result.userErrors[0].code === 'CONFLICT')
      await this.school.refresh(true);
    if (result.change) this.announce(result, true);
    return result.userErrors;
  }

  /** For the working timetable. `wanted` is where the planner meant a session to go, for a conflict to show. */
  async edit(edit: EditInput, wanted?: Slot): Promise<boolean> {
    const result = await mutate(this.client, EditDocument, { ...this.common(), edits: [edit] });
    await this.school.refresh();
    const current = result.userErrors.at(0)?.current;
    const week = this.latest?.data.settings.week;
    if (current?.kind !== 'PLACEMENTS' || !wanted || !week) return this.announce(result, true);
    const who = current.lastChange.author.name;
    const theirs = slotName(current.value as Slot, week);
    const mine = slotName(wanted, week);
    notify({
      isError: true,
      text: t('{who} has just put a session of this move on {theirs}, so your move to {mine} was not made.', {
        who,
        theirs,
        mine,
      }),
    });
    return false;
  }

  async adopt(adoption: Omit<AdoptMutationVariables, 'once' | 'language'>, text?: string): Promise<boolean> {
    const result = await mutate(this.client, AdoptDocument, { ...this.common(), ...adoption });
    await this.school.refresh(adoption.keepSettings ?? false);
    if (result.userErrors.at(0)?.code === 'CONFLICT') {
      notify({ isError: true, text: t('The school has just changed, so nothing was adopted. Look again.') });
      return false;
    }
    return this.announce(result, true, text);
  }

  /** While a grid is shown, its unsaved entries are the latest changes. Returns how to end that. */
  undoFirst(takeBack: () => boolean): () => void {
    this.takeBackTyped = takeBack;
    return () => (this.takeBackTyped = undefined);
  }

  readonly undoLatest = async (): Promise<boolean> => this.takeBackTyped?.() || this.undo();

  readonly undo = async (revision?: number): Promise<boolean> =>
    this.reverted(await mutate(this.client, UndoDocument, { ...this.common(), revision }));

  readonly redo = async (): Promise<boolean> =>
    this.reverted(await mutate(this.client, RedoDocument, this.common()));

  private async reverted(result: Edited): Promise<boolean> {
    await this.school.refresh();
    if (result.userErrors.at(0)?.code !== 'NOT_FOUND') return this.announce(result, false);
    notify({ text: t('You have no such change.') });
    return false;
  }

  /** For a change that was made in another way. */
  async made(result: Edited): Promise<void> {
    await this.school.refresh(true);
    this.announce(result, true);
  }

  private common(): { id: string; once: string } {
    return { id: this.id, once: randomKey() };
  }

  private announce(result: Edited, canUndo: boolean, text = result.change?.summary): boolean {
    if (!succeeded(result)) return false;
    const action = canUndo ? { label: t('Undo'), run: () => this.undo(result.change?.revision) } : undefined;
    notify({ text: [`${text}.`, ...(result.change?.consequences.slice(0, 3) ?? [])].join(' '), action });
    return true;
  }
}

export interface Workspace extends Snapshot {
  id: string;
  me: MeQuery['me'];
  canEdit: boolean;
  isOwner: boolean;
  editor: Editor;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

/** The kind of week that the board is narrowed to, and the sessions as they are in it. */
export function useWeek(): { week: string | undefined; sessions: Session[] } {
  const { data, sessions } = useWorkspace();
  const wanted = useRoute().week;
  const week = data.weeks.find(({ key }) => key === wanted)?.key;
  return useMemo(
    () => ({ week, sessions: week === undefined ? sessions : inWeek(sessions, week) }),
    [week, sessions],
  );
}

export function useWorkspace(): Workspace {
  return useContext(WorkspaceContext) as Workspace;
}
