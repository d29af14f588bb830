import type { KeyboardEvent } from 'react';

const STEPS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Moves the focus with the arrow keys among the elements of one class that have `data-column` and `data-row`. */
export function followArrows(event: KeyboardEvent<HTMLElement>, className: string): void {
  const step = STEPS[event.key];
  const from = event.target as HTMLElement;
  if (!step || from.dataset.column === undefined) return;
  const distance = ({ dataset }: HTMLElement): number => {
    const [across, down] = (['column', 'row'] as const).map(
      (axis) => Number(dataset[axis]) - Number(from.dataset[axis]),
    );
    const ahead = across * step[0] + down * step[1];
    return ahead > 0 ? ahead + 100 * Math.abs(across * step[1] + down * step[0]) : Infinity;
  };
  const ahead = [...event.currentTarget.querySelectorAll<HTMLElement>(`.${className}`)].filter(
    (element) => distance(element) < Infinity,
  );
  ahead
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
    ?.focus();
  event.preventDefault();
}
