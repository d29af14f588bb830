import type { ReactNode } from 'react';
import { number, t } from '../language';
import type { Step } from './use-progress';

const WIDTH = 640;
const HEIGHT = 150;
const LEFT = 52;
const RIGHT = 96;
const TOP = 12;
const BOTTOM = 22;

/** Cost and bound over time; until there is a valid timetable, the broken rules. */
export function Chart({ events, seconds }: { events: Step[]; seconds: number }): ReactNode {
  const hasCost = events.some(({ bestCost }) => typeof bestCost === 'number');
  const lines = (
    hasCost
      ? ([
          ['bestCost', t('cost')],
          ['bound', t('bound')],
        ] as const)
      : ([['breaches', t('broken rules')]] as const)
  )
    .map(([field, label]) => ({
      field,
      label,
      points: events.flatMap(({ elapsed, [field]: value }) =>
        typeof value === 'number' ? { elapsed, value } : [],
      ),
    }))
    .filter(({ points }) => points.length > 0);
  if (lines.length === 0) return <p className="muted">{t('The chart begins with the first timetable.')}</p>;
  const values = lines.flatMap(({ points }) => points.map(({ value }) => value));
  const low = values.reduce((a, b) => Math.min(a, b), hasCost ? Infinity : 0);
  const high = values.reduce((a, b) => Math.max(a, b), low + 1);
  const end = Math.max(seconds, events[events.length - 1].elapsed, 0.1);
  const x = (elapsed: number): number => LEFT + ((WIDTH - LEFT - RIGHT) * elapsed) / end;
  const y = (value: number): number => TOP + ((HEIGHT - TOP - BOTTOM) * (high - value)) / (high - low);
  const ends = lines.map(({ points }) => points[points.length - 1]);
  const summary = lines
    .map(({ label, points }, index) => `${label}: ${number(points[0].value)} → ${number(ends[index].value)}`)
    .join(', ');
  return (
    <svg className="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={summary}>
      {[low, high].map((value) => (
        <g key={value}>
          <line x1={LEFT} x2={WIDTH - RIGHT} y1={y(value)} y2={y(value)} />
          <text x={LEFT - 6} y={y(value) + 4} textAnchor="end">
            {number(value)}
          </text>
        </g>
      ))}
      {[0, end / 2, end].map((elapsed) => (
        <text key={elapsed} x={x(elapsed)} y={HEIGHT - 4} textAnchor="middle">
          {number(Math.round(10 * elapsed) / 10)} s
        </text>
      ))}
      {lines.map(({ field, label, points }, index) => (
        <g key={field} className={field}>
          <path
            d={points
              .map(({ elapsed, value }, step) =>
                step === 0 ? `M${x(elapsed)} ${y(value)}` : `H${x(elapsed)}V${y(value)}`,
              )
              .join('')}
          />
          <text x={x(ends[index].elapsed) + 6} y={y(ends[index].value) + (index === 0 ? -3 : 11)}>
            {label}
          </text>
        </g>
      ))}
    </svg>
  );
}
