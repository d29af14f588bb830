import { randomUUID } from 'node:crypto';
import type { Upload } from '../../planning/files/upload';

/** Smaller files cost nothing to parse. */
const LEAST_BYTES = 256 * 1024;
const FIELD = 'base64';
/** What lies between the field's name and its value: in the variables, or in the query, which is itself a JSON string. */
const OPENINGS = [/^"\s*:\s*"/, /^(?:\s|\\[nrt])*:(?:\s|\\[nrt])*\\"/];

/**
 * Parses a request's JSON, with a short ticket in the place of each large file. Megabytes of base64 would hold
 * every other request up while they pass through the JSON and GraphQL parsers.
 */
export function parseBody(body: Buffer): { json: unknown; uploads: Map<string, Upload> } {
  const uploads = new Map<string, Upload>();
  let text = '';
  let taken = 0;
  for (
    let at = body.indexOf(FIELD);
    at >= 0 && body.length - at > LEAST_BYTES;
    at = body.indexOf(FIELD, at)
  ) {
    at += FIELD.length;
    const openings = OPENINGS.map((opening) => opening.exec(body.toString('latin1', at, at + 100))?.[0]);
    const depth = openings.findIndex(Boolean) + 1;
    if (depth === 0) continue;
    const start = at + openings.join('').length;
    const quote = body.indexOf('"', start);
    const end = quote - (depth - 1);
    // A quote of another depth means that this is no plain value, and the parsers must see to it.
    const escapes = /\\*$/.exec(body.toString('latin1', quote - 2, quote))?.[0].length;
    if (end - start < LEAST_BYTES || escapes !== depth - 1) continue;
    const ticket = randomUUID();
    uploads.set(ticket, { encoded: body.subarray(start, end), depth });
    text += body.toString('utf8', taken, start) + ticket;
    taken = at = end;
  }
  text = (text + body.toString('utf8', taken)).replace(/^\ufeff/, '');
  return { json: text === '' ? {} : JSON.parse(text), uploads };
}
