import { type ReactNode, useEffect } from 'react';
import { useQuery } from 'urql';
import { ConflictsDocument } from '../api/generated';
import { language, number, t } from '../language';
import { href, within } from '../route';
import { Conflicts } from '../workspace/conflicts';
import { isPlaced, type Owner } from '../workspace/model';
import { type Violation, Violations } from '../workspace/violations';
import { useWorkspace } from '../workspace/workspace';

/** What is said alike of several groups of a class is said once, of the class. */
function perClass(violations: Violation[]): Violation[] {
  const merged = new Map<string, Violation>();
  for (const violation of violations) {
    const message = violation.message.replace(/ \((groups?|Gruppen?) [^)]*\)/, '');
    merged.set(message, merged.has(message) ? { ...violation, message } : violation);
  }
  return [...merged.values()];
}

/** Whether the timetable holds, what it costs, and each broken rule as a link to its session. */
export function Findings({ owner, isBlank }: { owner?: Owner; isBlank: boolean }): ReactNode {
  const { id: school, live, sessions } = useWorkspace();
  const { valid, cost, costs, violations, standby } = live.workingTimetable;
  // A valid timetable proves that there is no conflict, which saves looking for one.
  const [{ data: checked }, check] = useQuery({
    query: ConflictsDocument,
    variables: { id: school, language },
    pause: true,
  });
  useEffect(() => void (valid || check()), [valid, live.revision, check]);
  const conflicts = (!valid && checked?.school?.conflicts) || [];
  const hard = perClass(violations.filter((violation) => violation.hard && violation.rule !== 'complete'));
  const priced = violations.filter((violation) => !violation.hard);
  const unplaced = sessions.filter((session) => !isPlaced(session)).length;
  const list = (shown: Violation[]): ReactNode => <Violations violations={shown} owner={owner} />;
  const faults = [
    hard.length > 0 &&
      t('{count, plural, one {# broken rule} other {# broken rules}}', { count: hard.length }),
    unplaced > 0 && t('{unplaced, plural, one {# session} other {# sessions}} unplaced', { unplaced }),
  ];
  return (
    <>
      {conflicts.length > 0 && (
        <section className="panel error">
          <h2>⚠ {t('No timetable is possible')}</h2>
          <Conflicts conflicts={conflicts} />
        </section>
      )}
      {!isBlank && (
        <section className="panel stack" aria-label={t('Rules and cost')}>
          <h2 className={valid ? 'good' : 'bad'}>
            {valid ? `✓ ${t('The timetable is valid')}` : `⚠ ${faults.filter(Boolean).join(', ')}`}
          </h2>
          {hard.length > 0 && list(hard)}
          <table className="costs">
            <thead>
              <tr>
                <td />
                <th scope="col">{t('How many')}</th>
                <th scope="col">{t('Cost')}</th>
              </tr>
            </thead>
            <tbody>
              {costs.map(
                (item) =>
                  item.cost > 0 && (
                    <tr key={item.rule}>
                      <th scope="row">
                        {item.rule === 'teacherGaps' && standby.length > 0
                          ? t('{title}, with standby', { title: item.title })
                          : item.title}
                      </th>
                      <td>{number(item.amount)}</td>
                      <td>{number(item.cost)}</td>
                    </tr>
                  ),
              )}
              <tr className="total">
                <th scope="row" colSpan={2}>
                  {t('Cost (lower is better)')}
                </th>
                <td>{number(cost)}</td>
              </tr>
            </tbody>
          </table>
          <a href={href(within({ page: 'quality' }))}>{t('Who is worst off')}</a>
          {priced.length > 0 && (
            <details>
              <summary>
                {t('Wishes not met')} ({number(priced.length)})
              </summary>
              {list(priced)}
            </details>
          )}
        </section>
      )}
    </>
  );
}
