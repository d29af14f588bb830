import { createHash } from 'node:crypto';
import { type Request, type Response, Router } from 'express';
import pLimit from 'p-limit';
import { type Language, LANGUAGES } from '../../language/languages';
import type { Translations } from '../../language/message';
import { writeLinkedRefusal } from '../../formats/handout/linked-page';
import { readLinkedCalendar, readLinkedPage } from '../../planning/publish/linked';
import { optionsOf } from './downloads';
import { httpStatusOf } from './errors';
import type { Gate } from './gate';
import { TokenBuckets } from './token-buckets';

const PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

/** More would take the database's connections from the planners. */
const AT_ONCE = { pages: 4, calendars: 2 };

export const calendarAddress = (origin: string, secret: string): string =>
  `${origin}/calendars/${secret}.ics`;

/** Calendars and pages whose address is their token. */
export function links(gate: Gate): Router {
  const router = Router();
  const { planning } = gate.options;
  const rate = new TokenBuckets(planning.limits.linkBurst, planning.limits.linksPerSecond);
  // Somebody is waiting for a page, so it does not queue behind calendars, which programs fetch.
  const queues = { html: pLimit(AT_ONCE.pages), 'text/calendar': pLimit(AT_ONCE.calendars) };

  /** Answers with what `write` gives, unless the client has left by its turn or has that already. */
  const answer = async (
    request: Request,
    response: Response,
    type: keyof typeof queues,
    write: () => Promise<string | Uint8Array>,
  ): Promise<void> => {
    try {
      gate.countAddress(request);
      rate.take('all links');
    } catch (error) {
      response.set('Retry-After', '5');
      throw error;
    }
    const body = await queues[type](() => (response.closed ? undefined : write()));
    if (body === undefined) return;
    // Express answers 304 if the request has this tag.
    const tag = createHash('sha1').update(body).digest('base64url');
    response.type(type).set('ETag', `"${tag}"`).send(body);
  };

  router.get('/calendars/:secret.ics', (request: Request<{ secret: string }>, response: Response) => {
    response.set('Cache-Control', 'private, no-cache');
    return answer(request, response, 'text/calendar', () =>
      readLinkedCalendar(planning, request.params.secret, optionsOf(request).language),
    );
  });
  router.get('/timetables/:secret', async (request: Request<{ secret: string }>, response: Response) => {
    const { secret } = request.params;
    let language = (request.acceptsLanguages(...LANGUAGES) || 'en') as Language;
    response
      .set({ 'Cache-Control': 'private, no-cache', 'Content-Security-Policy': PAGE_POLICY })
      .vary('Accept-Language');
    try {
      await answer(request, response, 'html', () => {
        const options = optionsOf(request);
        language = options.language ?? language;
        const calendar = calendarAddress(gate.originOf(request), secret);
        return readLinkedPage(planning, secret, { on: options.validFrom, language, calendar });
      });
    } catch (error) {
      // A pupil with a phone gets a sentence, not JSON.
      const shown = gate.present(error);
      const text = (shown.extensions?.translations as Translations | undefined)?.[language] ?? shown.message;
      response.status(httpStatusOf(shown)).send(writeLinkedRefusal(text, language));
    }
  });
  return router;
}
