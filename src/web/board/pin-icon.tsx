import type { ReactNode } from 'react';

export function PinIcon(): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d="M5 1.5h6l-1 1.5v4l2.5 2.5h-9L6 7V3zM8 9.5V15" />
    </svg>
  );
}
