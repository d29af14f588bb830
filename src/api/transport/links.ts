import { type Request, type Response, Router } from 'express';
import { type Language, LANGUAGES } from '../../language/languages';
import type { Translations } from '../../language/message';
import { writeLinkedRefusal } from '../../formats/handout/linked-page';
import { readLinkedCalendar, readLinkedPage } from '../../planning/publish/linked';
import { optionsOf } from './downloads';
import { httpStatusOf } from './errors';
import type { Gate } from './gate';

const PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

export const calendarAddress = (origin: string, secret: string): string =>
  `${origin}/calendars/${secret}.ics`;

/** Calendars and pages whose address is their token. */
export function links(gate: Gate): Router {
  const router = Router();
  const { planning } = gate.options;
  router.get('/calendars/:secret.ics', async (request: Request<{ secret: string }>, response: Response) => {
    gate.countAddress(request);
    const { bytes } = await readLinkedCalendar(planning, request.params.secret, optionsOf(request));
    response.type('text/calendar').set('Cache-Control', 'private, no-cache').send(Buffer.from(bytes));
  });
  router.get('/timetables/:secret', async (request: Request<{ secret: string }>, response: Response) => {
    const { secret } = request.params;
    let language = (request.acceptsLanguages(...LANGUAGES) || 'en') as Language;
    response.set({ 'Cache-Control': 'private, no-cache', 'Content-Security-Policy': PAGE_POLICY });
    try {
      gate.countAddress(request);
      const options = optionsOf(request);
      language = options.language ?? language;
      const calendar = calendarAddress(gate.originOf(request), secret);
      response.send(await readLinkedPage(planning, secret, { on: options.validFrom, language, calendar }));
    } catch (error) {
      // A pupil with a phone gets a sentence, not JSON.
      const shown = gate.present(error);
      const text = (shown.extensions?.translations as Translations | undefined)?.[language] ?? shown.message;
      response.status(httpStatusOf(shown)).send(writeLinkedRefusal(text, language));
    }
  });
  return router;
}
