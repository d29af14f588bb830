import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { type Message, msg } from '../../language/message';
import { worded } from '../../language/worded';
import type { Exported } from '../report';
import { blockAt } from './blocks';
import { type Direction, visualPieces } from './direction';
import { fitted, type FittedPage, LEGEND_LINE, SMALLEST_TYPE } from './fitting';
import type { Handout } from './pages';

/** A4 across, in points. */
const WIDTH = 841.89;
const HEIGHT = 595.28;
const MARGIN = 30;
const INK = '#17212b';
const MUTED = '#4a5865';
const ACCENT = '#234a6b';
const RULE = '#b4bec7';
const FONTS = { regular: 'DejaVuSansCondensed', bold: 'DejaVuSansCondensed-Bold' };
const LEADING = 1.2;
/** All but the scripts that the font has. */
const UNPRINTABLE =
  /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{scx=Arabic}\p{sc=Hebrew}\P{L}]/u;

type Box = [x: number, y: number, width: number, height: number];

interface Line {
  text: string;
  font: keyof typeof FONTS;
  /** Relative to the box's size of type. */
  scale: number;
}

const bold = (text: string, scale = 1): Line => ({ text, font: 'bold', scale });
const regular = (text: string, scale = 1): Line => ({ text, font: 'regular', scale });

export async function writePdf(handout: Handout): Promise<Exported> {
  // It is slow to load, and most users of the library print nothing.
  const { default: PdfDocument } = await import('pdfkit');
  const document = new PdfDocument({
    autoFirstPage: false,
    lang: handout.language,
    info: { Title: handout.school, Creator: 'Stecktafel' },
  });
  for (const [name, file] of Object.entries(FONTS))
    document.registerFont(name, createRequire(__filename).resolve(`dejavu-fonts-ttf/ttf/${file}.ttf`));
  const printer = new Printer(document, handout.direction);
  for (const page of handout.pages.flatMap(fitted)) {
    printer.print(page, handout);
    // A large school takes a second, in which a server should go on answering.
    await new Promise(setImmediate);
  }
  document.end();
  const message: Message = msg(
    'the PDF’s font cannot show names such as "{unprintable}"; print the HTML pages instead',
    { unprintable: printer.unprintable },
  );
  return {
    bytes: await buffer(document),
    notes: printer.unprintable ? [{ kind: 'leftOut', ...worded(message) }] : [],
  };
}

class Printer {
  unprintable: string | undefined;
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly direction: Direction,
  ) {}

  print(page: FittedPage, { school, footer }: Handout): void {
    const { document } = this;
    const inner = WIDTH - 2 * MARGIN;
    document
      .addPage({ size: [WIDTH, HEIGHT], margin: 0 })
      .outline.addItem([page.title, page.subtitle].filter(Boolean).join(', '));
    const titleWidth = Math.min(0.4 * inner, this.widthOf(bold(page.title)) * 22 + 6);
    this.write([bold(page.title)], [MARGIN, MARGIN - 4, titleWidth, 30], 22, INK, 0);
    this.write(
      [regular(page.subtitle ?? '')],
      [MARGIN + titleWidth + 8, MARGIN + 6, 0.64 * inner - titleWidth, 18],
      12,
      MUTED,
      0,
    );
    this.write([regular(school)], [MARGIN + 0.66 * inner, MARGIN + 6, 0.34 * inner, 18], 12, MUTED, 1);
    this.write([regular(footer)], [MARGIN, HEIGHT - MARGIN - 8, inner, 12], 8, MUTED, 0);
    const end = page.rows.length > 0 ? this.table(page, MARGIN + 32) : MARGIN + 32;
    page.legend.forEach((line, index) =>
      this.write(
        [regular(line)],
        [MARGIN, end + 3 + index * LEGEND_LINE, inner, LEGEND_LINE],
        SMALLEST_TYPE,
        INK,
        0,
      ),
    );
  }

  /** Returns where it ends. */
  private table(page: FittedPage, top: number): number {
    const { document } = this;
    const { isDense, rows, columns } = page;
    const [side, head] = isDense ? [40, 16] : [60, 22];
    const width = (WIDTH - 2 * MARGIN - side) / columns.length;
    const height = Math.min(
      85,
      (HEIGHT - MARGIN - 14 - top - head - page.legend.length * LEGEND_LINE) / rows.length,
    );
    const box = (column: number, row: number, length = 1): Box => [
      MARGIN + side + column * width,
      top + head + row * height,
      width,
      length * height,
    ];
    const frame = (area: Box, fill: string, stroke = RULE): void =>
      void document
        .lineWidth(0.5)
        .rect(...this.turned(area))
        .fillAndStroke(fill, stroke);
    rows.forEach(({ label, time }, row) => {
      const area: Box = [MARGIN, box(0, row)[1], side, height];
      frame(area, '#f3f5f7');
      this.write(
        [bold(label), ...(time ? [regular(time, 0.62)] : [])],
        area,
        isDense ? SMALLEST_TYPE : 12,
        INK,
      );
    });
    columns.forEach((heading, column) => {
      const area: Box = [box(column, 0)[0], top, width, head];
      frame(area, ACCENT);
      this.write([bold(heading)], area, isDense ? 9 : 11, '#ffffff');
      rows.forEach((_, row) => {
        frame(box(column, row), '#ffffff');
        if (page.isBlocked(column, row)) this.hatch(box(column, row));
      });
      for (const { tiles, lanes } of page.blocks[column]) {
        for (const { row, length, lane, colour, title, lines } of tiles) {
          const [x, y, , tall] = box(column, row, length);
          const tile: Box = [x + (lane * width) / lanes, y, width / lanes, tall];
          frame(tile, colour);
          if (isDense && length === 1)
            this.write([regular([title, ...lines].join(' · '))], tile, SMALLEST_TYPE, INK);
          else
            this.write(
              [bold(title, isDense ? 1 : 1.2), ...lines.map((line) => regular(line))],
              tile,
              isDense ? SMALLEST_TYPE : 9.5,
              INK,
            );
        }
      }
    });
    rows.forEach(({ endsPart }, row) => {
      if (!endsPart) return;
      const y = box(0, row + 1)[1];
      const underline = (area: Box): void => {
        const [x, , length] = this.turned(area);
        document.moveTo(x, y).lineTo(x + length, y);
      };
      underline([MARGIN, y, side, 0]);
      page.blocks.forEach((blocks, column) => {
        const block = blockAt(blocks, row);
        if (!block || block.row + block.length === row + 1) underline(box(column, 0));
      });
      document.lineWidth(isDense ? 1.2 : 1.8).stroke(ACCENT);
    });
    return box(0, rows.length)[1];
  }

  /** Pages are laid out from the left, and mirrored for a school that reads from the right. */
  private turned([x, y, width, height]: Box): Box {
    return [this.direction === 'rtl' ? WIDTH - x - width : x, y, width, height];
  }

  private hatch(area: Box): void {
    const [x, y, width, height] = this.turned(area);
    const { document } = this;
    document.save().rect(x, y, width, height).clip();
    for (let offset = 0; offset < width + height; offset += 8)
      document.moveTo(x + offset, y).lineTo(x + offset - height, y + height);
    document.lineWidth(0.6).stroke('#dde2e7').restore();
  }

  /** Wraps the lines and shrinks them until they fit; what is still too much is cut short. `align` is 0 for the line's start and 1 for its end. */
  private write(
    lines: Line[],
    [x, y, width, height]: Box,
    largest: number,
    colour: string,
    align = 0.5,
  ): void {
    const room = width - 3;
    const heightOf = (some: Line[], size: number): number =>
      some.reduce((total, { scale }) => total + scale * size * LEADING, 0);
    let size = largest;
    let wrapped: Line[];
    for (; ; size -= 0.5) {
      wrapped = lines.flatMap((line) => this.wrap(line, room / size));
      const fits =
        heightOf(wrapped, size) <= height && wrapped.every((line) => this.widthOf(line) * size <= room);
      if (fits || lines.some(({ scale }) => (size - 0.5) * scale < SMALLEST_TYPE)) break;
    }
    while (wrapped.length > 1 && heightOf(wrapped, size) > height)
      wrapped.splice(-2, 2, { ...wrapped[wrapped.length - 2], text: `${wrapped[wrapped.length - 2].text}…` });
    let top = y + (height - heightOf(wrapped, size)) / 2;
    for (let line of wrapped) {
      while (line.text.length > 1 && this.widthOf(line) * size > room)
        line = { ...line, text: `${line.text.slice(0, Math.min(-2, -(line.text.length >> 3)))}…` };
      if (UNPRINTABLE.test(line.text)) this.unprintable ??= line.text;
      const length = this.widthOf(line) * size;
      let [left] = this.turned([x + 1.5 + align * (room - length), top, length, 0]);
      for (const text of visualPieces(line.text)) {
        this.document
          .font(line.font)
          .fontSize(size * line.scale)
          .fillColor(colour)
          .text(text, left, top, { lineBreak: false });
        left += this.widthOf({ ...line, text }) * size;
      }
      top += line.scale * size * LEADING;
    }
  }

  private wrap(line: Line, room: number): Line[] {
    const wrapped: Line[] = [];
    for (const word of line.text.slice(0, 400).split(/\s+/).filter(Boolean)) {
      const longer = { ...line, text: `${wrapped.at(-1)?.text} ${word}` };
      if (wrapped.length > 0 && this.widthOf(longer) <= room) wrapped[wrapped.length - 1] = longer;
      else wrapped.push({ ...line, text: word });
    }
    return wrapped;
  }

  /** At a size of 1. */
  private widthOf({ text, font, scale }: Line): number {
    const key = `${font} ${text}`;
    if (!this.widths.has(key)) this.widths.set(key, this.document.font(font).fontSize(1).widthOfString(text));
    return scale * (this.widths.get(key) ?? 0);
  }
}
