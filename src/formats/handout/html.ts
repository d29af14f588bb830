import { type Block, blockAt } from './blocks';
import { fitted, type FittedPage, LEGEND_LINE, rowHeightOf, SMALLEST_TYPE, typeSizeOf } from './fitting';
import type { Handout, Page } from './pages';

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
.legend { margin: 0; font-size: ${SMALLEST_TYPE}pt; line-height: ${LEGEND_LINE}pt }
table + .legend { margin-top: 1mm }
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
.dense tbody th { font-size: 7pt; line-height: 1; white-space: nowrap }
.dense .tile { flex-flow: row wrap; place-content: safe center; gap: 0 1mm; padding: 0; line-height: 1; white-space: nowrap }
.dense .tile b { font-size: 1em }`;

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function writeHtml({ language, direction, school, footer, pages }: Handout): Uint8Array {
  const sections = pages.flatMap(fitted).map(
    (page) => `<section${page.isDense ? ' class="dense"' : ''}>
<header><h1>${escape(page.title)}</h1>${page.subtitle ? `<p>${escape(page.subtitle)}</p>` : ''}<p>${escape(school)}</p></header>
${page.rows.length > 0 ? table(page) : ''}${page.legend.map((line) => `<p class="legend">${escape(line)}</p>`).join('')}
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

function table(page: FittedPage): string {
  const height = rowHeightOf(page, page.legend.length);
  const rows = page.rows.map(({ label, time, endsPart }, row) => {
    const cells = page.blocks.map((blocks, column) => {
      const block = blockAt(blocks, row);
      if (block) return block.row === row ? cell(page, block, height) : '';
      return `<td class="${[page.isBlocked(column, row) ? 'blocked' : '', endsPart ? 'ends' : ''].join(' ').trim()}"></td>`;
    });
    const heading = `<th scope="row"${endsPart ? ' class="ends"' : ''}>${escape(label)}${time ? `<small>${escape(time)}</small>` : ''}</th>`;
    return `<tr style="height:${height.toFixed(1)}pt">${heading}${cells.join('')}</tr>`;
  });
  const headings = page.columns.map((column) => `<th scope="col">${escape(column)}</th>`).join('');
  return `<table><thead><tr><td></td>${headings}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table>`;
}

function cell(page: Page, block: Block, rowHeight: number): string {
  const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const tiles = block.tiles.map((tile) => {
    const { row, length, lane, title, lines, colour } = tile;
    const size = typeSizeOf(page, tile, block.lanes, rowHeight) ?? SMALLEST_TYPE;
    const box = `top:${share(row - block.row, block.length)};height:${share(length, block.length)};left:${share(lane, block.lanes)};width:${share(1, block.lanes)}`;
    return `<div class="tile" style="${box};background:${colour};font-size:${size}pt"><b>${escape(title)}</b>${lines.map((line) => `<span>${escape(line)}</span>`).join('')}</div>`;
  });
  return `<td rowspan="${block.length}"${page.rows[block.row + block.length - 1].endsPart ? ' class="ends"' : ''}>${tiles.join('')}</td>`;
}
