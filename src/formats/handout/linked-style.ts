/** For a phone first; on paper, the week alone fills one sheet. */
export const LINKED_STYLE = `
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { max-width: 860px; margin: 0 auto; color: #17212b; font: 16px/1.3 system-ui, sans-serif; overflow-wrap: anywhere }
header { padding: 12px; background: #234a6b; color: #fff }
h1 { font-size: 1.4rem }
h2 { font-size: 1.1rem }
section, footer { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; padding: 14px 8px 4px }
footer { padding-bottom: 24px; color: #44525f; font-size: 0.88rem }
ul { padding: 0; list-style: none }
a { color: #175a9c }
nav { display: flex; gap: 8px; align-items: center; justify-content: space-between; text-align: center }
nav a, .button { flex: none; padding: 11px 16px; border: 1px solid #8592a0; border-radius: 8px; text-align: center; text-decoration: none }
.button { background: #234a6b; color: #fff; font-size: 1rem; font-weight: 600 }
summary { padding: 8px 0; font-weight: 600 }
.today li { display: grid; grid-template-columns: 64px minmax(0, 1fr); margin-bottom: 3px; align-items: center }
.today .entry { padding: 5px 8px }
.today .entry + .entry { grid-column: 2 }
h1, h2, p, li, th, small, .entry > * { unicode-bidi: plaintext }
.today .entry span { margin-inline-start: 6px }
.changes li { padding: 4px 0; border-top: 1px solid #d5dbe1 }
small { display: block; color: #44525f; font-weight: 400 }
table { width: 100%; table-layout: fixed; border-collapse: collapse; font-size: 12px }
th, td { padding: 1px; border: 1px solid #d5dbe1; text-align: center; vertical-align: middle }
thead td { width: 34px; border: 0 }
tbody th small { font-size: 10px; white-space: nowrap }
th[aria-current] { background: #e3edf7 }
.entry { margin: 1px 0; padding: 2px 0; border-radius: 4px }
td .entry > * { display: block; line-height: 1.2 }
td .entry .long { display: none }
.new, .changed { outline: 2px solid #b3261e; outline-offset: -2px }
.entry em { margin-inline-start: 6px; color: #8c1d18; font-style: normal; font-weight: 600 }
td .entry em { margin: 0 }
.gone b, .gone span { text-decoration: line-through }
@media (min-width: 700px), print {
  thead td { width: 48px }
  td .entry .long { display: block }
  td .entry .short { display: none }
}
@page { size: A4; margin: 10mm }
@media print {
  header { padding: 0 8px; background: none; color: inherit }
  .screen, nav a, td .gone { display: none }
  td .entry > span { display: inline; margin: 0 2px }
}`;
