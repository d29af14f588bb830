import { counted } from '../school/words';
import { type Progress, standingOf } from '../solver/result';

const LOG_INTERVAL_SECONDS = 5;

/** One line that is rewritten on a terminal. In a log, a line now and then, and for each MIP model that ends. */
export class ProgressLine {
  private loggedAt = -Infinity;
  private wasValid = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(progress: Progress): void {
    const { stream } = this;
    const isValid = progress.best?.evaluation.valid ?? false;
    if (stream.isTTY) {
      stream.write(`\r${describe(progress).slice(0, (stream.columns || 120) - 1)}\x1b[K`);
    } else if (
      isValid !== this.wasValid ||
      (progress.model && progress.model.status !== 'SOLVING') ||
      progress.elapsed - this.loggedAt >= LOG_INTERVAL_SECONDS
    ) {
      stream.write(`${describe(progress)}\n`);
      this.loggedAt = progress.elapsed;
    }
    this.wasValid = isValid;
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}

function describe({ elapsed, iteration, stage, best, bound, model }: Progress): string {
  const figure = (name: string, value: number | undefined): string[] =>
    value === undefined ? [] : [`${name} ${Number(value.toFixed(2))}`];
  const standing =
    best &&
    (best.evaluation.valid
      ? `best cost ${best.evaluation.cost}`
      : `${counted(standingOf(best).breaches, 'breach', 'breaches')} left`);
  const details = model && [
    model.status.toLowerCase(),
    `${model.variables} variables`,
    `${model.rows} rows`,
    ...figure('incumbent', model.incumbent),
    ...figure('bound', model.bound),
  ];
  return [
    `${elapsed.toFixed(1).padStart(6)} s`,
    `iteration ${iteration}`,
    details ? `${stage} (${details.join(', ')})` : stage,
    standing ?? [],
    figure('bound', bound),
  ]
    .flat()
    .join('  ');
}
