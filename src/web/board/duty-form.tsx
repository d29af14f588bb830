import { type ReactNode, useState } from 'react';
import { t } from '../language';
import { NumberInput, Select } from '../ui/inputs';
import { Form } from '../ui/parts';
import { useWorkspace } from '../workspace/workspace';

export function DutyForm({ teacher }: { teacher: string }): ReactNode {
  const { data, editor } = useWorkspace();
  const { days, periods } = data.settings.week;
  const [day, setDay] = useState<string | null>(days[0]);
  const [period, setPeriod] = useState<number | null>(1);
  return (
    <details className="panel">
      <summary>{t('Add a standby duty', 'Bereitschaft eintragen')}</summary>
      <Form
        className="row"
        submit={() =>
          day && period && editor.edit({ dutySet: { teacher, slot: { day, period }, onDuty: true } })
        }
      >
        <Select label={t('Day', 'Tag')} value={day} set={setDay} options={days.map((own) => [own, own])} />
        <NumberInput
          label={t('Period', 'Stunde')}
          required
          min={1}
          max={periods}
          value={period}
          set={setPeriod}
        />
        <button>{t('Add', 'Eintragen')}</button>
      </Form>
    </details>
  );
}
