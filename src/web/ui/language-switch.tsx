import type { ReactNode } from 'react';
import { languageCode, switchLanguage } from '../language';
import { LANGUAGE_DETAILS, LANGUAGES } from '../../language/languages';

export function LanguageSwitch(): ReactNode {
  return LANGUAGES.filter((code) => code !== languageCode).map((code) => (
    <button key={code} className="quiet" lang={code} onClick={() => switchLanguage(code)}>
      {LANGUAGE_DETAILS[code].nativeName}
    </button>
  ));
}
