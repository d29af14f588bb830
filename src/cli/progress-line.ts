import { joined, type Message, msg } from '../language/message';
import { type Progress, standingOf } from '../solver/result';
import { localised } from './output';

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
  const rounded = (value: number): number => Number(value.toFixed(2));
  const boundOf = (value?: number): Message | false =>
    value !== undefined && msg('bound {value}', { value: rounded(value) });
  const standing =
    best &&
    (best.evaluation.valid
      ? msg('best cost {cost}', { cost: best.evaluation.cost })
      : msg('{count, plural, one {# breach} other {# breaches}} left', { count: standingOf(best).breaches }));
  const details =
    model &&
    joined(
      [
        model.status.toLowerCase(),
        msg('{variables} variables, {rows} rows', { variables: model.variables, rows: model.rows }),
        model.incumbent !== undefined && msg('incumbent {value}', { value: rounded(model.incumbent) }),
        boundOf(model.bound),
      ],
      ', ',
    );
  return localised(
    joined(
      [
        `${elapsed.toFixed(1).padStart(6)} s`,
        msg('iteration {iteration}', { iteration }),
        details ? `${stage} (${localised(details)})` : stage,
        standing,
        boundOf(bound),
      ],
      '  ',
    ),
  );
}
