import { type Request, type Response, Router } from 'express';
import { formatOf, writeSchool, writeTimetable } from '../../formats/files';
import type { Exported } from '../../formats/report';
import { openSchool } from '../../planning/access/actor';
import { refusingBadInput } from '../../planning/checked';
import { openCandidate } from '../../planning/runs/candidates';
import type { Context } from '../context';
import { Timetable } from '../types/timetable';
import type { Gate } from './gate';

type Download = (context: Context, id: string, name: string) => Promise<Exported>;

const school: Download = async ({ planning, actor }, id, name) =>
  writeSchool(name, (await openSchool(planning, actor, id, 'VIEWER')).school);

const workingTimetable: Download = async ({ planning, actor }, id, name) => {
  const state = await openSchool(planning, actor, id, 'VIEWER');
  return writeTimetable(name, state.school, Timetable.working(state).plain());
};

const candidateTimetable: Download = async ({ planning, actor }, id, name) => {
  const { run, candidate } = await openCandidate(planning, actor, id, 'VIEWER');
  return writeTimetable(name, (await planning.states.snapshotOf(run.id)).school, candidate.timetable);
};

/** Files under /files, with the same token and rights as the API. */
export function downloads(gate: Gate): Router {
  const router = Router();
  const serve = (folder: string, stem: string, download: Download): void => {
    router.get(
      `/${folder}/:id/${stem}.:extension`,
      async (request: Request<{ id: string; extension: string }>, response: Response) => {
        const context = await gate.admit(request, request.headers.authorization);
        const name = `${stem}${refusingBadInput(() => formatOf(`${stem}.${request.params.extension}`))}`;
        const { bytes } = await download(context, request.params.id, name);
        response.attachment(name).set('Cache-Control', 'no-store').send(Buffer.from(bytes));
      },
    );
  };
  serve('schools', 'school', school);
  serve('schools', 'timetable', workingTimetable);
  serve('candidates', 'timetable', candidateTimetable);
  return router;
}
