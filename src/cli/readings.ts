import { joined, type Message, msg } from '../language/message';
import type { Reading } from '../formats/report';
import { warn } from './output';

/** A flag's value as a shell takes it. */
export function typeable(text: string): string {
  return /^[\p{L}\p{N}_=.,:+/@-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function standing({ isSure, isCorrected }: Reading): Message {
  return isCorrected ? msg('Set by you') : isSure ? msg('Sure') : msg('Guessed');
}

/** The guesses come last, next to the way to correct them. */
export function printReadings(readings: Reading[] = []): void {
  for (const reading of readings.toSorted((a, b) => Number(b.isSure) - Number(a.isSure))) {
    const { name, title, value, because, choices } = reading;
    const shown = choices?.find((choice) => choice.value === value)?.title ?? value;
    warn(
      joined([
        joined([standing(reading), title, joined([shown, because], '; ')], ': '),
        `[--reading ${typeable(`${name}=${value}`)}]`,
      ]),
    );
    if (!reading.isSure && choices)
      warn(
        joined(
          [
            '  ',
            msg('The values are: {values}', { values: choices.map((choice) => choice.value).join(', ') }),
          ],
          '',
        ),
      );
  }
  if (readings.some(({ isSure }) => !isSure))
    warn(msg('Check each guess. To correct one, add the flag in its brackets with the right value.'));
}
