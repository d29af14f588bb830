export interface Tile {
  row: number;
  length: number;
  title: string;
  /** For where the title has no room. */
  short?: string;
  lines: string[];
  colour: string;
}

/** Tiles of one column that overlap, side by side in lanes. */
export interface Block {
  row: number;
  length: number;
  lanes: number;
  tiles: (Tile & { lane: number })[];
}

export function blocksOf(tiles: Tile[]): Block[] {
  const blocks: Block[] = [];
  let laneEnds: number[] = [];
  for (const tile of tiles.toSorted((a, b) => a.row - b.row)) {
    if (laneEnds.every((end) => end <= tile.row)) {
      laneEnds = [];
      blocks.push({ row: tile.row, length: 0, lanes: 0, tiles: [] });
    }
    const block = blocks[blocks.length - 1];
    const free = laneEnds.findIndex((end) => end <= tile.row);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = tile.row + tile.length;
    block.tiles.push({ ...tile, lane });
    block.lanes = laneEnds.length;
    block.length = Math.max(...laneEnds) - block.row;
  }
  return blocks;
}

/** The block that covers a row, if one does. */
export function blockAt(blocks: Block[], row: number): Block | undefined {
  return blocks.find((block) => block.row <= row && row < block.row + block.length);
}
