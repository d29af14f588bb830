import { createRequire } from 'node:module';
import { groupBy } from '../../common/collections';
import type { School } from '../../school/school';

export type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** That of the script in which most of the school's days, subjects and classes are named. */
export function directionOf({ week, subjects, classes }: School): Direction {
  const names = [...week.days, ...[...subjects, ...classes].map(({ id, name }) => name ?? id)].filter(
    (name) => /\p{L}/u.test(name),
  );
  return 2 * names.filter((name) => RIGHT_TO_LEFT.test(name)).length > names.length ? 'rtl' : 'ltr';
}

/** What is used of bidi-js, which has Unicode's bidirectional algorithm. */
interface Bidi {
  getEmbeddingLevels(text: string): { levels: Uint8Array };
  getReorderedIndices(text: string, embedding: { levels: Uint8Array }): number[];
  getMirroredCharacter(character: string): string | null;
}

let bidi: Bidi | undefined;

/** A line in pieces that PDFKit sets rightly, from left to right. It joins and turns a word, but not a line. */
export function visualPieces(text: string): string[] {
  if (!RIGHT_TO_LEFT.test(text)) return [text];
  const algorithm = (bidi ??= (createRequire(__filename)('bidi-js') as () => Bidi)());
  const embedding = algorithm.getEmbeddingLevels(text);
  const pieces = [...text.matchAll(/[\p{L}\p{M}\u200c\u200d]+|./gsu)];
  const pieceAt = pieces.flatMap((piece) => piece[0].split('').map(() => piece));
  const order = groupBy(algorithm.getReorderedIndices(text, embedding), (position) => pieceAt[position]);
  return [...order.keys()].map(
    ({ 0: piece, index }) =>
      (embedding.levels[index] % 2 === 1 && algorithm.getMirroredCharacter(piece)) || piece,
  );
}
