// Whatever a planner has typed into a grid, a form or the settings, until it is saved or discarded.
import type { ReactNode } from 'react';
import { t } from '../language';
import { Kept } from '../kept';
import { useObservable } from '../observable';
import { href, type Route, within } from '../route';
import { type Kind, KIND_TITLES } from './kinds';
import { useWorkspace, type Workspace } from './workspace';

/** Where it was typed: the list, and for a form also which entry. */
export type Place = Pick<Route, 'open' | 'add'> & { kind: Kind };

export const drafts = new Kept<{ owner: string; place: Place; value: unknown }>(
  localStorage,
  'stecktafel-drafts',
);

const ownerOf = ({ me, id }: Workspace): string => `${me.id} ${id}`;
const nameOf = (workspace: Workspace, { kind, open, add }: Place): string =>
  JSON.stringify([ownerOf(workspace), kind, open, add]);

export function draftAt<Value>(workspace: Workspace, place: Place): Value | undefined {
  return drafts.value[nameOf(workspace, place)]?.value as Value | undefined;
}

export function keepDraft(workspace: Workspace, place: Place, value: unknown): void {
  drafts.keep(
    nameOf(workspace, place),
    value === undefined ? undefined : { owner: ownerOf(workspace), place, value },
  );
}

/** Like a state, which is undefined while nothing has been typed. */
export function useDraft<Value>(
  place: Place,
): [Value | undefined, (change: (earlier?: Value) => Value | undefined) => void] {
  const workspace = useWorkspace();
  useObservable(drafts);
  return [
    draftAt(workspace, place),
    (change) => keepDraft(workspace, place, change(draftAt(workspace, place))),
  ];
}

/** Links to all that is not saved, but for what is on the screen `here`. */
export function UnsavedEntries({ here }: { here?: Kind }): ReactNode {
  const workspace = useWorkspace();
  const places = Object.values(useObservable(drafts))
    .flatMap((draft) => (draft?.owner === ownerOf(workspace) ? draft.place : []))
    .filter(({ kind, open, add }) => kind !== here || (open ?? add));
  return (
    workspace.canEdit &&
    places.length > 0 && (
      <p className="box links" role="note">
        {t('Typed, but not saved, so no timetable has it:')}
        {places.map((place) => (
          <a key={nameOf(workspace, place)} href={href(within({ page: 'data', ...place }))}>
            {[
              KIND_TITLES[place.kind],
              place.add && t('new entry'),
              !/^[\da-f-]{36}$/.test(place.open ?? '') && place.open,
            ]
              .filter(Boolean)
              .join(': ')}
          </a>
        ))}
      </p>
    )
  );
}
