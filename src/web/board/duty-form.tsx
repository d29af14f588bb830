import { type ReactNode, useState } from 'react';
import { dayName, t } from '../language';
import { Form } from '../ui/actions';
import { PeriodInput, Select } from '../ui/inputs';
import { useWorkspace } from '../workspace/workspace';

export function DutyForm({ teacher }: { teacher: string }): ReactNode {
  const { data, editor } = useWorkspace();
  const { week } = data.settings;
  const { days } = week;
  const [day, setDay] = useState<string | null>(days[0]);
  const [period, setPeriod] = useState<number | null>(1);
  return (
    <details className="panel">
      <summary>{t('Add a standby duty')}</summary>
      <Form
        className="row"
        submit={() =>
          day && period && editor.edit({ dutySet: { teacher, slot: { day, period }, onDuty: true } })
        }
      >
        <Select
          label={t('Day')}
          value={day}
          set={setDay}
          options={days.map((name) => [name, dayName(name)])}
        />
        <PeriodInput label={t('Period')} required week={week} value={period} set={setPeriod} />
        <button>{t('Add')}</button>
      </Form>
    </details>
  );
}
