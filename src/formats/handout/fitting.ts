// Keeps pages readable: what would not fit its cell in the smallest type goes into a legend.
import { chunks, sum, unique } from '../../common/collections';
import type { Block, Tile } from './blocks';
import type { Page } from './pages';

/** In points, as all measures here. */
export const SMALLEST_TYPE = 7;
export const LEGEND_LINE = 9.5;
const TABLE = { width: 722, height: 448, tallestRow: 85 };
const PADDING = 6;
const LEGEND_LETTERS = 170;
/** A longer legend gets sheets of its own. */
const MOST_LINES_BELOW = 8;
const LINES_A_SHEET = 46;

/** A page for paper, with the lines that stand below its table. */
export interface FittedPage extends Page {
  legend: string[];
}

export function fitted(page: Page): FittedPage[] {
  // A legend makes the rows lower, which can lengthen it.
  for (let reserved = 0; reserved <= MOST_LINES_BELOW; reserved++) {
    const own = withLegend(page, reserved);
    if (own.legend.length <= reserved) return [own];
  }
  const own = withLegend(page, 0);
  const sheets = chunks(own.legend, LINES_A_SHEET).map((legend) => ({
    ...page,
    columns: [],
    rows: [],
    blocks: [],
    legend,
  }));
  return [{ ...own, legend: [] }, ...sheets];
}

export function rowHeightOf({ rows }: Page, legendLines: number): number {
  return Math.min(TABLE.tallestRow, (TABLE.height - legendLines * LEGEND_LINE) / rows.length);
}

/** The largest type in which a tile fits, if any. A page has no script to measure text with, so this counts letters. */
export function typeSizeOf(
  { isDense, columns }: Page,
  { title, lines, length }: Tile,
  lanes: number,
  rowHeight: number,
): number | undefined {
  const width = TABLE.width / columns.length / lanes - (isDense ? 0 : PADDING);
  const height = rowHeight * length;
  const texts = [title, ...lines];
  const fits = (size: number): boolean => {
    const share = (text: string, index: number): number =>
      (text.length * size * (index > 0 ? 0.58 : isDense ? 0.62 : 0.8)) / width;
    if (isDense)
      return height < 2 * size
        ? share(texts.join(' '), 1) <= 1
        : texts.every((text, index) => share(text, index) <= 1);
    const wordsFit = texts.every((text, index) => text.split(' ').every((word) => share(word, index) <= 1));
    return wordsFit && sum(texts.map((text, index) => Math.ceil(share(text, index)))) * size * 1.3 <= height;
  };
  return (isDense ? [SMALLEST_TYPE] : [9.5, 9, 8.5, 8, 7.5, SMALLEST_TYPE]).find(fits);
}

function withLegend(page: Page, reserved: number): FittedPage {
  const rowHeight = rowHeightOf(page, reserved);
  const notes: string[][] = [];
  const numberOf = (note: string[]): string => {
    const known = notes.findIndex((other) => other.join() === note.join());
    return `[${known < 0 ? notes.push(note) : known + 1}]`;
  };
  const fit = (block: Block): Block => {
    const { tiles, lanes, row, length } = block;
    if (tiles.every((tile) => typeSizeOf(page, tile, lanes, rowHeight))) return block;
    // Side by side they have no room, so each stretch of rows in which the same is taught becomes one tile.
    const starts = unique(tiles.flatMap((tile) => [tile.row, tile.row + tile.length])).sort((a, b) => a - b);
    const merged = starts.slice(0, -1).map((start, index) => {
      const held = tiles.filter((tile) => tile.row <= start && start < tile.row + tile.length);
      const whole = { row: start, length: starts[index + 1] - start, lane: 0, colour: held[0].colour };
      const titles = unique(held.map(({ title }) => title)).join(' / ');
      const described = held.flatMap(({ title, lines }) =>
        held.length > 1 ? [title, ...lines].join(' · ') : [title, ...lines],
      );
      const fits = (tile: Tile): boolean => typeSizeOf(page, tile, 1, rowHeight) !== undefined;
      const inFull = {
        ...whole,
        title: held.length > 1 ? '' : titles,
        lines: described.slice(Number(held.length === 1)),
      };
      if (!page.isDense && fits(inFull)) return inFull;
      // The overview is for a glance, and each class's own page has the rest.
      const lines = page.isDense ? [] : [numberOf(described)];
      const shorts = unique(held.flatMap(({ title, short = title }) => short.split('/'))).join(' ');
      const briefs = [titles, shorts].map((title) => ({ ...whole, title, lines }));
      return briefs.find(fits) ?? { ...whole, title: lines.at(0) ?? shorts, lines: [] };
    });
    return { row, length, lanes: 1, tiles: merged };
  };
  const blocks = page.blocks.map((column) => column.map(fit));
  return { ...page, blocks, legend: notes.flatMap((note, index) => wrapped(`[${index + 1}]`, note)) };
}

/** Lines break between the parts. */
function wrapped(number: string, parts: string[]): string[] {
  const lines = [number];
  for (const [index, part] of parts.entries()) {
    const longer = `${lines[lines.length - 1]}${index > 0 ? ';' : ''} ${part}`;
    if (index === 0 || longer.length <= LEGEND_LETTERS) lines[lines.length - 1] = longer;
    else lines.push(part);
  }
  return lines;
}
