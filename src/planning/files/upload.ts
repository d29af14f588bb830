/** A file in base64, as it stood in a request: within `depth` strings, each of which may have escaped it. */
export interface Upload {
  encoded: Uint8Array;
  depth: number;
}

/** Undefined if it is not base64. Node would silently skip what is not. */
export function decodeBase64(text: string): Uint8Array | undefined {
  return /[^\w+/=\s-]/.test(text) ? undefined : Buffer.from(text, 'base64');
}

/** The bytes are in shared memory, so that they pass between threads without being copied. */
export function decodeUpload({ encoded, depth }: Upload): Uint8Array | undefined {
  let text = Buffer.from(encoded).toString();
  try {
    for (let level = 0; level < depth; level++) text = JSON.parse(`"${text}"`) as string;
  } catch {
    return undefined;
  }
  const bytes = decodeBase64(text);
  if (!bytes) return undefined;
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}
