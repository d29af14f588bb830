import { type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import {
  type SolveMethod,
  type SolveOptions,
  SolveStartDocument,
  type WorkingTimetableUse,
} from '../api/generated';
import { Prices } from '../data/prices';
import { t } from '../language';
import { go, within } from '../route';
import { Form } from '../ui/actions';
import { NumberInput, type Option, Select, Several } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { MethodOptions } from './method-options';
import { METHOD_NAMES } from './use-progress';

const USES: Option<WorkingTimetableUse>[] = [
  ['FROM', t('Change it as little as possible')],
  ['START', t('Improve it freely')],
];

export function useStart(): (options: SolveOptions) => Promise<void> {
  const { id } = useWorkspace();
  const client = useClient();
  return async (options) => {
    const result = await mutate(client, SolveStartDocument, { id, options });
    if (succeeded(result)) go(within({ page: 'solve', run: result.run?.id }));
  };
}

export function SolveForm(): ReactNode {
  const { data } = useWorkspace();
  const start = useStart();
  const [options, setOptions] = useState<SolveOptions>({ method: 'AUTO', bestAttempt: true });
  // Each method has choices of its own, which another would refuse.
  const [byMethod, setByMethod] = useState<Partial<Record<SolveMethod, SolveOptions>>>({});
  const method = options.method ?? 'AUTO';
  const change = (part: SolveOptions): void => setOptions({ ...options, ...part });
  const only = (field: 'onlyClasses' | 'onlyTeachers') => (keys: string[] | null) =>
    change({ [field]: keys?.length ? keys : null });
  const isResolve = options.workingTimetable === 'FROM';
  return (
    <Form className="panel stack" submit={() => start({ ...options, ...byMethod[method] })}>
      <button className="primary large">{t('Solve')}</button>
      <details>
        <summary>{t('Options')}</summary>
        <div className="stack">
          <Select
            label={t('Method')}
            hint={t('Automatic is the fastest by far.')}
            value={method}
            set={(chosen) => change({ method: chosen })}
            options={Object.entries(METHOD_NAMES) as [SolveMethod, string][]}
          />
          <NumberInput
            label={t('Time limit in seconds')}
            min={1}
            placeholder={isResolve ? '10' : '60'}
            value={options.timeLimit}
            set={(timeLimit) => change({ timeLimit })}
          />
          <NumberInput
            label={t('End after this many seconds without a gain')}
            min={1}
            value={options.stallLimit}
            set={(stallLimit) => change({ stallLimit })}
          />
          <Select
            label={t('The timetable on the board')}
            none={t('Ignore it, but keep the pins')}
            value={options.workingTimetable}
            options={USES}
            set={(workingTimetable) =>
              change({ workingTimetable, maxMoves: null, onlyClasses: null, onlyTeachers: null })
            }
          />
          {isResolve && (
            <>
              <NumberInput
                label={t('Move at most')}
                value={options.maxMoves}
                set={(maxMoves) => change({ maxMoves })}
              />
              <Several
                label={t('Only these classes')}
                value={options.onlyClasses}
                set={only('onlyClasses')}
                options={optionsOf(data.classes)}
              />
              <Several
                label={t('Only these teachers')}
                value={options.onlyTeachers}
                set={only('onlyTeachers')}
                options={optionsOf(data.teachers)}
              />
            </>
          )}
          <NumberInput
            label={t('Seed')}
            hint={t('Another number gives another timetable.')}
            placeholder="1"
            value={options.seed}
            set={(seed) => change({ seed })}
          />
          {method !== 'AUTO' && (
            <MethodOptions
              options={{ ...byMethod[method], method }}
              change={(part) => setByMethod({ ...byMethod, [method]: { ...byMethod[method], ...part } })}
            />
          )}
          <details>
            <summary>{t('Weights for this run')}</summary>
            <Prices
              areGoals
              value={options.weights ?? data.settings.weights}
              set={(weights) => change({ weights })}
            />
          </details>
          <details>
            <summary>{t('Rules to relax for this run')}</summary>
            <Prices value={options.relax ?? data.settings.relax} set={(relax) => change({ relax })} />
          </details>
        </div>
      </details>
    </Form>
  );
}
