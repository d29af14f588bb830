import { type ReactNode, useState } from 'react';
import type { MappingInput, ReportFragment } from '../api/generated';
import { t } from '../language';
import { Select, TextInput } from '../ui/inputs';
import { correctionOf, withCorrection } from './corrections';

type Reading = ReportFragment['readings'][number];

interface Props {
  readings: Reading[];
  corrected: MappingInput | null | undefined;
  set: (corrected: MappingInput) => void;
}

/** What the files leave open, with the guesses first. */
export function Readings({ readings, corrected, set }: Props): ReactNode {
  // A reading stays under its first heading when it is corrected, so that the field keeps its place and the focus.
  const [guessed] = useState(() => new Set<string>());
  for (const { name, isSure } of readings) if (!isSure) guessed.add(name);
  return [true, false].map((isGuess) => {
    const alike = readings.filter(({ name }) => guessed.has(name) === isGuess);
    return (
      alike.length > 0 && (
        <fieldset key={String(isGuess)} className="fields">
          <legend>{isGuess ? t('Guessed: please check') : t('Clear from the files')}</legend>
          {alike.map((reading) => (
            <ReadingInput
              key={reading.name}
              reading={reading}
              value={correctionOf(corrected, 'readings', reading.name) ?? reading.value}
              set={(value) => set(withCorrection(corrected, 'readings', reading.name, value))}
            />
          ))}
        </fieldset>
      )
    );
  });
}

function ReadingInput({
  reading: { title, because, isCorrected, choices },
  value,
  set,
}: {
  reading: Reading;
  value: string;
  set: (value: string | null) => void;
}): ReactNode {
  const [draft, setDraft] = useState<string>();
  const field = { label: title, hint: isCorrected ? t('Set by you') : (because ?? undefined) };
  if (choices)
    return (
      <Select
        {...field}
        value={value}
        options={choices.map((choice) => [choice.value, choice.title])}
        set={set}
      />
    );
  // Half a value would be refused, so the files are read again only when the typing is done.
  const finish = (): void => {
    if (draft !== undefined && draft.trim() !== value) set(draft.trim() || null);
    setDraft(undefined);
  };
  return (
    <TextInput
      {...field}
      value={draft ?? value}
      set={(text) => setDraft(text ?? '')}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}
