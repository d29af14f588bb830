import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { FreeRoomsDocument } from '../api/generated';
import { t } from '../language';
import { Action } from '../ui/actions';
import { Dialog } from '../ui/dialog';
import { Pending } from '../ui/page-states';
import type { Session } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { inputOf } from './advice';

/** A button for each of a placed session's rooms, or for one if it lacks any. */
export function RoomChoice({ session }: { session: Session }): ReactNode {
  const [position, setPosition] = useState<number>();
  const { rooms } = session;
  return (
    <div className="buttons">
      {rooms.map((room, index) => (
        <button key={index} onClick={() => setPosition(index)}>
          {t('Change room {room}', { room })}
        </button>
      ))}
      <button className={rooms.length > 0 ? 'quiet' : undefined} onClick={() => setPosition(rooms.length)}>
        {rooms.length > 0 ? t('Add a room') : t('Give it a room')}
      </button>
      {position !== undefined && (
        <FreeRooms {...{ session, position }} close={() => setPosition(undefined)} />
      )}
    </div>
  );
}

function FreeRooms({
  session,
  position,
  close,
}: {
  session: Session;
  position: number;
  close: () => void;
}): ReactNode {
  const { id, editor } = useWorkspace();
  const variables = { id, lesson: session.lesson.key, session: session.number };
  const [{ data, error }, retry] = useQuery({ query: FreeRoomsDocument, variables });
  const free = data?.school?.workingTimetable.freeRooms;
  const choose = async (...keys: string[]): Promise<void> => {
    await editor.edit({
      sessionRoomsSet: {
        input: inputOf(session),
        rooms: session.rooms.toSpliced(position, 1, ...keys),
        pin: true,
      },
    });
    close();
  };
  const list = (heading: string, isUsual: boolean): ReactNode =>
    free?.some((option) => option.isUsual === isUsual) && (
      <>
        <h3>{heading}</h3>
        <div className="buttons">
          {free
            .filter((option) => option.isUsual === isUsual)
            .map(({ room: { key, name, capacity } }) => (
              <Action key={key} title={name ?? undefined} run={() => choose(key)}>
                {key}
                {capacity !== null && <small> ({capacity})</small>}
              </Action>
            ))}
        </div>
      </>
    );
  return (
    <Dialog title={t('Free rooms for {title}', { title: session.lesson.title })} close={close}>
      <div className="stack">
        {!free && <Pending error={error} retry={retry} />}
        {free && (
          <p>
            {free.length > 0
              ? t('The room that you choose is pinned, so every run keeps it.')
              : t('No other room is free then and holds its pupils.')}
          </p>
        )}
        {list(t('Its usual rooms'), true)}
        {list(t('Other rooms'), false)}
        {position < session.rooms.length && <Action run={() => choose()}>{t('Go without it')}</Action>}
      </div>
    </Dialog>
  );
}
