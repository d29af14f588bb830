import { randomUUID } from 'node:crypto';
import { raw, type RequestHandler } from 'express';
import type { Upload } from '../../planning/files/upload';

/** Smaller files cost nothing to parse. */
const LEAST_BYTES = 256 * 1024;
const FIELD = 'base64';
/** What lies between the field's name and its value: in the variables, or in the query, which is itself a JSON string. */
const OPENINGS = [/^"\s*:\s*"/, /^(?:\s|\\[nrt])*:(?:\s|\\[nrt])*\\"/];

/** Reads a JSON request's bytes. A large one goes piece by piece into memory that the file threads share, and is never copied whole. */
export function readBody(limit: number): RequestHandler {
  const readAny = raw({ type: 'application/json', limit });
  return async (request, response, next) => {
    const length = Number(request.headers['content-length']);
    const isPlain = request.is('application/json') && !request.headers['content-encoding'];
    if (!(isPlain && length > LEAST_BYTES && length <= limit)) return readAny(request, response, next);
    const body = Buffer.from(new SharedArrayBuffer(length));
    let filled = 0;
    try {
      for await (const piece of request) filled += (piece as Buffer).copy(body, filled);
    } catch (error) {
      throw Object.assign(error as Error, { status: 400 });
    }
    request.body = body;
    next();
  };
}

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
