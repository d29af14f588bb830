import { buffer } from 'node:stream/consumers';
import { json, type RequestHandler } from 'express';
import { GraphQLError, GraphQLScalarType } from 'graphql';
import type { FileUpload } from 'graphql-upload/processRequest.mjs' with { 'resolution-mode': 'import' };

/** Well above what an import takes, so that it can refuse them in its own words. */
const MOST_PARTS = 1000;

/** Reads the bytes of a file that came with the request. */
export type UploadedFile = () => Promise<Uint8Array>;

export const UploadScalar = new GraphQLScalarType({
  name: 'Upload',
  description: 'A file in a part of its own, as in the GraphQL multipart request specification.',
  parseValue(value): UploadedFile {
    const { promise } = value as { promise?: Promise<FileUpload> };
    if (!(promise instanceof Promise)) throw new GraphQLError('An upload needs a multipart request.');
    return async () => buffer((await promise).createReadStream());
  },
});

/** Reads a request's body: JSON, or a multipart form with files as they are. Large files hold nobody up that way. */
export function readBody(limit: number): RequestHandler {
  const readJson = json({ limit });
  return async (request, response, next) => {
    if (!request.is('multipart/form-data')) return readJson(request, response, next);
    const length = Number(request.headers['content-length']);
    if (Number.isNaN(length))
      throw Object.assign(new Error('a multipart request needs a Content-Length'), { status: 411 });
    if (length > limit) throw Object.assign(new Error('too large'), { status: 413 });
    const { default: processRequest } = await import('graphql-upload/processRequest.mjs');
    try {
      request.body = await processRequest(request, response, { maxFiles: MOST_PARTS });
    } catch (error) {
      throw Object.assign(new Error((error as Error).message), { status: 400 });
    }
    next();
  };
}
