import type { ReactNode } from 'react';
import { t } from '../language';

export function Secret({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <label className="field box">
      <span>
        {label} {t('Copy it now; it is shown only once.')}
      </span>
      <input readOnly autoFocus value={value} onFocus={(event) => event.target.select()} />
    </label>
  );
}
