import { sum } from '../../common/collections';
import { type Block, blockAt } from './blocks';
import type { Handout, Page } from './pages';

const TABLE_MM = 158;
const POINTS_PER_MM = 2.83;

const STYLE = `
@page { size: A4 landscape; margin: 10mm }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { margin: 0; color: #17212b; font: 9pt/1.2 "Segoe UI", system-ui, "DejaVu Sans Condensed", sans-serif }
section { width: 276mm; margin: 0 auto; break-inside: avoid }
section + section { break-before: page }
@media screen { section { margin: 12mm auto } }
header { display: flex; align-items: baseline; gap: 4mm; height: 12mm; white-space: nowrap }
header > * { margin: 0; overflow: hidden; text-overflow: ellipsis; font-size: 12pt; color: #4a5865 }
h1 { font-size: 21pt; color: #17212b }
header p:last-child { margin-inline-start: auto }
footer { padding-top: 2mm; color: #4a5865; font-size: 8pt }
table { width: 100%; table-layout: fixed; border-collapse: collapse }
th, td { padding: 0; border: 0.2mm solid #b4bec7; overflow: hidden }
thead th { height: 8mm; background: #234a6b; color: #fff; font-size: 11pt; white-space: nowrap }
thead td { width: 21mm; border: 0 }
tbody th { font-size: 12pt; background: #f3f5f7 }
tbody th small { display: block; font-size: 7.5pt; font-weight: 400 }
td[rowspan] { position: relative }
.ends { border-bottom: 0.7mm solid #234a6b }
.blocked { background-image: repeating-linear-gradient(135deg, #fff 0 1.6mm, #dde2e7 1.6mm 1.9mm) }
.tile { position: absolute; display: flex; flex-direction: column; justify-content: center; padding: 0 1mm;
  overflow: hidden; text-align: center; overflow-wrap: anywhere; outline: 0.2mm solid #fff; outline-offset: -0.2mm }
h1, p, th, small, footer, .tile > * { unicode-bidi: plaintext }
[dir=rtl] footer { text-align: right }
.tile b { font-size: 1.2em }
.dense thead th { height: 6mm; font-size: 9pt }
.dense thead td { width: 14mm }
.dense tbody th { font-size: 6.5pt; line-height: 1; white-space: nowrap }
.dense .tile { flex-flow: row wrap; place-content: safe center; gap: 0 1mm; padding: 0; line-height: 1; white-space: nowrap }
.dense .tile b { font-size: 1em }`;

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function writeHtml({ language, direction, school, footer, pages }: Handout): Uint8Array {
  const sections = pages.map(
    (page) => `<section${page.isDense ? ' class="dense"' : ''}>
<header><h1>${escape(page.title)}</h1>${page.subtitle ? `<p>${escape(page.subtitle)}</p>` : ''}<p>${escape(school)}</p></header>
${table(page)}
<footer>${escape(footer)}</footer>
</section>`,
  );
  return Buffer.from(`<!doctype html>
<html lang="${language}" dir="${direction}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(school)}</title>
<style>${STYLE}</style>
${sections.join('\n')}
</html>
`);
}

function table(page: Page): string {
  const height = Math.min(30, TABLE_MM / page.rows.length);
  const rows = page.rows.map(({ label, time, endsPart }, row) => {
    const cells = page.blocks.map((blocks, column) => {
      const block = blockAt(blocks, row);
      if (block) return block.row === row ? cell(page, block, height) : '';
      return `<td class="${[page.isBlocked(column, row) ? 'blocked' : '', endsPart ? 'ends' : ''].join(' ').trim()}"></td>`;
    });
    const heading = `<th scope="row"${endsPart ? ' class="ends"' : ''}>${escape(label)}${time ? `<small>${escape(time)}</small>` : ''}</th>`;
    return `<tr style="height:${height.toFixed(2)}mm">${heading}${cells.join('')}</tr>`;
  });
  const headings = page.columns.map((column) => `<th scope="col">${escape(column)}</th>`).join('');
  return `<table><thead><tr><td></td>${headings}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table>`;
}

function cell({ rows, isDense, columns }: Page, block: Block, rowHeight: number): string {
  const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const tiles = block.tiles.map(({ row, length, lane, title, lines, colour }) => {
    const size = sizeFor(
      isDense,
      [title, ...lines],
      (255 * POINTS_PER_MM) / columns.length / block.lanes,
      rowHeight * length * POINTS_PER_MM,
    );
    const box = `top:${share(row - block.row, block.length)};height:${share(length, block.length)};left:${share(lane, block.lanes)};width:${share(1, block.lanes)}`;
    return `<div class="tile" style="${box};background:${colour};font-size:${size}pt"><b>${escape(title)}</b>${lines.map((line) => `<span>${escape(line)}</span>`).join('')}</div>`;
  });
  return `<td rowspan="${block.length}"${rows[block.row + block.length - 1].endsPart ? ' class="ends"' : ''}>${tiles.join('')}</td>`;
}

/** A page has no script to measure text with, so the size of type is worked out from the number of letters. */
function sizeFor(isDense: boolean, lines: string[], width: number, height: number): number {
  const fits = (size: number): boolean => {
    const share = (text: string, index: number): number =>
      (text.length * size * (index > 0 ? 0.62 : isDense ? 0.66 : 0.84)) /
      (isDense ? width : width - 2 * POINTS_PER_MM);
    if (isDense)
      return height < 14
        ? share(lines.join(' '), 1) <= 1
        : lines.every((line, index) => share(line, index) <= 1);
    const wordsFit = lines.every((line, index) => line.split(' ').every((word) => share(word, index) <= 1));
    return wordsFit && sum(lines.map((line, index) => Math.ceil(share(line, index)))) * size * 1.3 <= height;
  };
  let size = isDense ? 6.5 : 9.5;
  while (size > 4 && !fits(size)) size -= 0.5;
  return size;
}
