import { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { LANGUAGES } from '../../language/languages';
import { msg } from '../../language/message';
import { date } from '../../school/fields';
import { type ExportOptions, VIEWS } from '../../formats/report';
import { openSchool } from '../../planning/access/school-access';
import { checked } from '../../planning/checked';
import { type NamedFile, writeFile, writePublished, writeWorking } from '../../planning/files/write';
import { readPublication } from '../../planning/publish/publication';
import { Refusal } from '../../planning/refusal';
import { openCandidate } from '../../planning/runs/candidates';
import type { Context } from '../context';
import { Timetable } from '../types/timetable';
import type { Gate } from './gate';

type Download = (
  context: Context,
  id: string,
  extension: string,
  options: ExportOptions,
) => Promise<NamedFile>;

const school: Download = async (context, id, extension, options) => {
  const state = await openSchool(context.planning, context.actor, id, 'read');
  return writeFile(context, state, extension, undefined, options);
};

const workingTimetable: Download = async (context, id, extension, options) => {
  const state = await openSchool(context.planning, context.actor, id, 'read');
  return writeWorking(context, state, extension, Timetable.working(state).plain(), options);
};

const publishedTimetable: Download = async (context, id, extension, options) => {
  const { planning, actor } = context;
  const publication = await readPublication(
    planning,
    await openSchool(planning, actor, id, 'read'),
    options.validFrom,
  );
  if (!publication) throw Refusal.of('NOT_FOUND', msg('No timetable is published.'));
  return writePublished(context, publication, extension, options);
};

const candidateTimetable: Download = async (context, id, extension, options) => {
  const { planning, actor } = context;
  const { run, candidate } = await openCandidate(planning, actor, id, 'read');
  return writeFile(context, await planning.states.snapshotOf(run.id), extension, candidate.result, options);
};

/** `?view=class&only=7a&only=7b&language=de&week=A&on=2027-02-01` */
export function optionsOf({ query }: Pick<Request, 'query'>): ExportOptions {
  const all = (name: string): unknown => query[name] && [query[name]].flat();
  return {
    language: checked(z.enum(LANGUAGES).optional(), query.language, 'language'),
    views: checked(z.array(z.enum(VIEWS)).optional(), all('view'), 'view'),
    only: checked(z.array(z.string()).optional(), all('only'), 'only'),
    week: checked(z.string().optional(), query.week, 'week'),
    validFrom: checked(date.optional(), query.on, 'on'),
  };
}

/** Files under /files, with the same token and rights as the API. */
export function downloads(gate: Gate): Router {
  const router = Router();
  const serve = (folder: string, stem: string, download: Download): void => {
    router.get(
      `/files/${folder}/:id/${stem}.:extension`,
      async (request: Request<{ id: string; extension: string }>, response: Response) => {
        const context = await gate.admit(request, request.headers.authorization);
        const { id, extension } = request.params;
        const { name, bytes } = await download(context, id, extension.toLowerCase(), optionsOf(request));
        response.attachment(name).set('Cache-Control', 'no-store').send(Buffer.from(bytes));
      },
    );
  };
  serve('schools', 'school', school);
  serve('schools', 'timetable', workingTimetable);
  serve('schools', 'published', publishedTimetable);
  serve('candidates', 'timetable', candidateTimetable);
  return router;
}
