import type { EditInput } from '../../api/generated';
import { Observable } from '../../observable';
import type { Workspace } from '../../workspace/workspace';
import { Names, STEMS } from '../cells';
import type { EntityKind } from '../entity-kind';
import { type Draft, editsOf } from './draft-edits';
import { KEY, type Row } from './rows';
import { draftAt, keepDraft } from '../../workspace/drafts';
import { fieldOf } from '../refused-fields';

export interface Typed<Input> {
  row: Row<Input>;
  label: string;
  text: string;
}

export interface Unsaved {
  drafts: Draft[];
  /** Names that the school would have to gain. */
  unknown: Names['unknown'];
}

const NEW = 'new ';
const kept = new Map<string, unknown>();

function relabelled({ id, isNew, batch, fault, cells }: Draft, rename: (label: string) => string): Draft {
  return {
    id,
    isNew,
    batch,
    fault,
    cells: Object.fromEntries(Object.entries(cells).map(([label, cell]) => [rename(label), cell])),
  };
}

/** What a planner has typed into one grid, until it is stored. A refusal or a conflict leaves it here. */
export class Drafts<Input extends object> {
  readonly state = new Observable<Unsaved>({ drafts: [], unknown: [] });
  /** How many new rows have been begun, which gives the next its id. */
  private begun = 0;
  private batches = 0;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly kind: EntityKind<Input>,
    private workspace: Workspace,
  ) {
    // Columns go by their labels, which depend on the language, so they are kept by position.
    const labels = [KEY, ...kind.fields.map(({ label }) => label)];
    const place = { kind: kind.list };
    const earlier = (draftAt<Draft[]>(workspace, place) ?? []).map((draft) =>
      relabelled(draft, (index) => labels[Number(index)]),
    );
    this.state.set({ drafts: earlier, unknown: [] });
    this.batches = Math.max(0, ...earlier.map(({ batch }) => batch));
    this.begun = Math.max(
      0,
      ...earlier.map(({ id, isNew }) => (isNew ? Number(id.slice(NEW.length)) + 1 : 0)),
    );
    this.state.subscribe(() => {
      const { drafts } = this.state.value;
      const stored = drafts.map((draft) => relabelled(draft, (label) => String(labels.indexOf(label))));
      keepDraft(this.workspace, place, stored.length > 0 ? stored : undefined);
    });
  }

  /** They outlast a visit to another page, and a reload. */
  static of<Input extends object>(kind: EntityKind<Input>, workspace: Workspace): Drafts<Input> {
    const name = [workspace.me.id, workspace.id, kind.stem].join();
    if (!kept.has(name)) kept.set(name, new Drafts(kind, workspace));
    const drafts = kept.get(name) as Drafts<Input>;
    drafts.workspace = workspace;
    return drafts;
  }

  newRow(offset = 0): Row<Input> {
    return { id: `${NEW}${this.begun + offset}`, texts: {} };
  }

  /** Whether a new row is on its way to the server. */
  isAdding({ id, entity }: Row<Input>): boolean {
    return !entity && this.state.value.drafts.some((draft) => draft.id === id && draft.isSaving);
  }

  /** Returns the batch to save. */
  type(typed: Typed<Input>[]): number {
    const drafts = new Map(this.state.value.drafts.map((draft) => [draft.id, draft]));
    const batch = typed.map(({ row }) => drafts.get(row.id)?.batch).find(Boolean) ?? ++this.batches;
    for (const { row, label, text } of typed) {
      const earlier = drafts.get(row.id);
      if (!earlier && text === (row.texts[label] ?? '')) continue;
      if (row.id.startsWith(NEW)) this.begun = Math.max(this.begun, Number(row.id.slice(NEW.length)) + 1);
      const cell = { text, was: earlier?.cells[label]?.was ?? row.texts[label] ?? '' };
      drafts.set(row.id, {
        id: row.id,
        isNew: !row.entity,
        batch,
        cells: { ...earlier?.cells, [label]: cell },
      });
    }
    this.state.set({ ...this.state.value, drafts: [...drafts.values()] });
    return batch;
  }

  /** One batch, or all. `addsUnknown` creates the teachers, classes and the like that they name. */
  save(batch?: number, addsUnknown = false): Promise<unknown> {
    return (this.queue = this.queue.then(() => this.store(batch, addsUnknown)));
  }

  /** Settles a conflict. */
  keep(whose: 'mine' | 'theirs', { id, batch, cells, theirs = {} }: Draft): Promise<unknown> {
    const left = Object.entries(cells).flatMap(([label, cell]): [string, typeof cell][] =>
      label in theirs
        ? whose === 'mine'
          ? [[label, { ...cell, was: theirs[label] }]]
          : []
        : [[label, cell]],
    );
    this.update((draft) =>
      draft.id === id ? { ...draft, cells: Object.fromEntries(left), theirs: undefined } : draft,
    );
    return this.save(batch);
  }

  /** Discards the last entry that is not saved, and returns whether there was one. */
  takeBack(): boolean {
    const last = Math.max(
      ...this.state.value.drafts.flatMap(({ batch, isSaving }) => (isSaving ? [] : batch)),
    );
    this.update((draft) => (draft.batch === last ? [] : draft), []);
    return Number.isFinite(last);
  }

  discard(): void {
    this.update((draft) => (draft.isSaving ? draft : []), []);
  }

  private async store(batch: number | undefined, addsUnknown: boolean, mayRetry = true): Promise<void> {
    const { kind } = this;
    const workspace = { ...this.workspace, ...this.workspace.editor.latest };
    const entities = new Map(kind.read(workspace).map((entity) => [entity.id, entity]));
    const names = new Names(workspace.data);
    const context = { kind, workspace, names, taken: new Set([...entities.values()].map(({ key }) => key)) };
    const chosen = this.state.value.drafts
      .filter((draft) => (batch ?? draft.batch) === draft.batch)
      .map((draft) => ({ draft, ...editsOf(draft, entities.get(draft.id), context) }));
    if (chosen.length === 0) return;
    // A row may name another row of the same paste.
    const unknown = names.unknown.filter(
      ({ list, key }) => STEMS[list] !== kind.stem || !context.taken.has(key),
    );
    const isSaving =
      (addsUnknown || unknown.length === 0) && !chosen.some(({ fault, theirs }) => fault ?? theirs);
    const sent = new Map(chosen.map((outcome) => [outcome.draft.id, outcome]));
    this.update(
      (draft) => {
        const outcome = sent.get(draft.id);
        return outcome
          ? { ...draft, key: outcome.key, fault: outcome.fault, theirs: outcome.theirs, isSaving }
          : draft;
      },
      isSaving ? [] : unknown,
    );
    if (!isSaving) return;

    const additions = unknown.map(({ list, key }): EditInput => ({
      [`${STEMS[list]}Create`]: { key, input: {} },
    }));
    const edits = [...additions, ...chosen.flatMap((outcome) => outcome.edits)];
    const refusals = edits.length > 0 ? await workspace.editor.save(edits) : [];
    // The school has been read again, which shows whether the other's change was to the same cell.
    if (refusals.at(0)?.code === 'CONFLICT' && mayRetry) return this.store(batch, addsUnknown, false);
    const faults = new Map<string, string>();
    for (const refusal of refusals) {
      const edit = edits[Number(/^edits\[(\d+)/.exec(refusal.field ?? '')?.[1])];
      faults.set(
        (chosen.find((outcome) => outcome.edits.includes(edit)) ?? chosen[0]).draft.id,
        [fieldOf(refusal, kind.fields)?.label, refusal.message].filter(Boolean).join(': '),
      );
    }
    this.settle(new Map(chosen.map(({ draft }) => [draft.id, draft])), faults);
  }

  /** What was typed while a row was on its way stays, and builds on what is stored now. */
  private settle(sent: Map<string, Draft>, faults: Map<string, string>): void {
    this.update((draft) => {
      const stored = sent.get(draft.id)?.cells;
      if (!stored) return draft;
      if (faults.size > 0) return { ...draft, isSaving: false, fault: faults.get(draft.id) };
      const later = Object.entries(draft.cells)
        .filter(([label, cell]) => cell !== stored[label])
        .map(
          ([label, { text, was }]) =>
            [label, { text, was: label in stored ? stored[label].text : was }] as const,
        );
      return later.length > 0 ? { ...draft, isSaving: false, cells: Object.fromEntries(later) } : [];
    });
  }

  private update(change: (draft: Draft) => Draft | [], unknown = this.state.value.unknown): void {
    this.state.set({ drafts: this.state.value.drafts.flatMap(change), unknown });
  }
}
