import type { ReactNode } from 'react';
import type { SolveOptions } from '../api/generated';
import { t } from '../language';
import { Check, NumberInput, Several } from '../ui/inputs';
import { optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  /** Only what applies to their method is asked for. */
  options: SolveOptions;
  change: (part: SolveOptions) => void;
}

/** What the dissertation leaves to the user of a MIP method. */
export function MethodOptions({ options, change }: Props): ReactNode {
  return (
    <fieldset className="stack">
      <legend>{t('Choices of the method')}</legend>
      <Check
        label={t('As printed in the dissertation, without mending or improving')}
        value={options.asPrinted}
        set={(asPrinted) => change({ asPrinted })}
      />
      <NumberInput
        label={t('Iterations')}
        hint={t('Each gives a timetable to choose from, unless it ends in a dead end.')}
        min={1}
        value={options.iterations}
        set={(iterations) => change({ iterations })}
      />
      <NumberInput
        label={t('Seconds for each model')}
        min={0.1}
        step="any"
        value={options.modelTimeLimit}
        set={(modelTimeLimit) => change({ modelTimeLimit })}
      />
      {options.method !== 'TOMIP' && (
        <NumberInput
          label={t('prob(2)')}
          hint={t('How likely a coefficient of the random objective is 2 rather than 1.')}
          max={1}
          step="any"
          placeholder="0.5"
          value={options.probabilityOfTwo}
          set={(probabilityOfTwo) => change({ probabilityOfTwo })}
        />
      )}
      {options.method === 'SEMIP' && <SequenceOptions options={options} change={change} />}
      <Check
        label={t('Use the smaller form for core time')}
        value={options.coreTimeForm ?? true}
        set={(coreTimeForm) => change({ coreTimeForm })}
      />
    </fieldset>
  );
}

function SequenceOptions({ options, change }: Props): ReactNode {
  const { data } = useWorkspace();
  const sets = options.classSets ?? [];
  const changeSet = (index: number, keys: string[] | null): void => {
    const classSets = sets.toSpliced(index, 1, keys ?? []).filter(({ length }) => length > 0);
    change({ classSets: classSets.length > 0 ? classSets : null });
  };
  const unused = data.classes.filter(({ key }) => !sets.flat().includes(key));
  return (
    <>
      <Several
        label={t('Priority lessons')}
        hint={t('They are placed first. By default, these are the bands, couplings and splits.')}
        value={options.priorityLessons}
        set={(keys) => change({ priorityLessons: keys?.length ? keys : null })}
        options={optionsOf(data.lessons)}
      />
      <NumberInput
        label={t('Submodels for the priority lessons')}
        min={1}
        value={options.prioritySubmodels}
        set={(prioritySubmodels) => change({ prioritySubmodels })}
      />
      <NumberInput
        label={t('Submodels for the classes')}
        min={1}
        value={options.classSubmodels}
        set={(classSubmodels) => change({ classSubmodels })}
      />
      {[...sets, []].map((set, index) => (
        <Several
          key={index}
          label={t('Classes of submodel {number}', { number: index + 1 })}
          value={set}
          set={(keys) => changeSet(index, keys)}
          options={optionsOf(unused)}
        />
      ))}
    </>
  );
}
