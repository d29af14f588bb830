import type { School } from '../../school/school';

/** Light enough for dark text and a school's printer; neighbours in the list differ most. */
const PALETTE = [
  '#fbd0cb',
  '#c9e0fb',
  '#fdeaa8',
  '#c8ebc4',
  '#e2d3f7',
  '#fdd9b0',
  '#bfecea',
  '#f9d0e8',
  '#e0edaa',
  '#d0d4fb',
  '#e8d8c3',
  '#b9e8d2',
  '#f5e1f9',
  '#d5e3ea',
  '#fff6cf',
  '#ffe4de',
  '#dff4fd',
  '#e6f5dc',
  '#e9e1a8',
  '#e3d5da',
];

export const NO_SUBJECT_COLOUR = '#e9ebee';

export function subjectColours({ subjects }: Pick<School, 'subjects'>): Map<string, string> {
  return new Map(subjects.map(({ id }, index) => [id, PALETTE[index % PALETTE.length]]));
}
