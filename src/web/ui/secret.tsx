import type { ReactNode } from 'react';
import { t } from '../language';
import { HOME } from '../api/connection';
import { href } from '../route';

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

export function SignInLink({ secret }: { secret: string | null | undefined }): ReactNode {
  return (
    secret && (
      <Secret
        key={secret}
        label={t('Send this link to one person.')}
        value={HOME + href({ token: secret })}
      />
    )
  );
}
