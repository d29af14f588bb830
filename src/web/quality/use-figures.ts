import { useEffect, useState } from 'react';
import { type CombinedError, useClient } from 'urql';
import {
  BoardFiguresDocument,
  CandidateFiguresDocument,
  type FiguresFragment,
  type TotalsFragment,
} from '../api/generated';
import { useWorkspace } from '../workspace/workspace';

/** Stands for the working timetable, where a candidate's id can be. */
export const BOARD = 'board';

/** Those of one timetable, by today's data. The last ones stay until the next are in. */
export function useFigures(timetable: string | undefined): {
  figures?: FiguresFragment[];
  totals?: TotalsFragment;
  error?: CombinedError;
} {
  const { id, live } = useWorkspace();
  const client = useClient();
  const [known, setKnown] = useState<ReturnType<typeof useFigures>>({});
  useEffect(() => {
    if (timetable === undefined) return;
    let isCurrent = true;
    const read = async (): Promise<typeof known> => {
      if (timetable === BOARD) {
        const { data, error } = await client.query(BoardFiguresDocument, { id });
        return { ...data?.school?.workingTimetable, error };
      }
      const { data, error } = await client.query(CandidateFiguresDocument, { id: timetable });
      return { ...data?.candidate?.today, error };
    };
    void read().then((answer) => isCurrent && setKnown(answer));
    return () => void (isCurrent = false);
  }, [client, id, timetable, live.revision]);
  return timetable === undefined ? {} : known;
}
