import type { CSSProperties, PropsWithChildren, ReactNode } from 'react';
import { range } from '../../common/collections';
import { ownPeriodName, periodNumber } from '../../common/periods';
import type { Slot } from '../api/generated';
import { dayName, t } from '../language';
import { useRoute } from '../route';
import { followArrows } from '../ui/arrows';
import { classNames } from '../ui/class-names';
import { VIEW_LISTS, VIEW_OF, VIEW_TITLES } from '../workspace/kinds';
import {
  type Data,
  type Duty,
  isOf,
  isPlaced,
  type Owner,
  type Placed,
  type Session,
  slotId,
  type Week,
} from '../workspace/model';
import { useWeek, useWorkspace } from '../workspace/workspace';
import { inBlocks } from './blocks';
import { inLanes } from './lanes';
import { BOARD, useFigures } from '../quality/use-figures';

export function areaOf({ days }: Week, { day, period }: Slot, length = 1): CSSProperties {
  return { gridColumn: days.indexOf(day) + 2, gridRow: `${period + 1} / span ${length}` };
}

export function slotsOf({ days, periods }: Pick<Week, 'days' | 'periods'>): Slot[] {
  return days.flatMap((day) => range(periods).map((index) => ({ day, period: index + 1 })));
}

export function blockedFor(data: Data, owner: Owner): Slot[] {
  const entity = data[VIEW_LISTS[owner.view]].find(({ key }) => key === owner.key);
  return [...data.settings.week.blocked, ...(entity && 'blocked' in entity ? entity.blocked : [])];
}

/** In the order of their kinds of week, so that A is left of B. */
export function weekOf(sessions: Session[], owner: Owner, { days }: Week, rank?: Props['rank']): Placed[] {
  const own = sessions.filter(isPlaced).filter((session) => isOf(session, owner));
  return inBlocks(own, owner.view, days, rank).sort((a, b) => a.weeks.join().localeCompare(b.weeks.join()));
}

interface Props extends PropsWithChildren {
  owner: Owner;
  /** A candidate's id, if it is not the board's. */
  timetable?: string;
  sessions: Session[];
  duties: Duty[];
  card: (session: Placed, style: CSSProperties, position: [number, number]) => ReactNode;
  removeDuty?: (duty: Duty) => void;
  /** Which session a block goes by: the highest. */
  rank?: (id: string) => number;
}

/** One class's, teacher's or room's week. Children lie on top of it. */
export function WeekGrid({
  owner,
  timetable = BOARD,
  sessions,
  duties,
  card,
  removeDuty,
  rank,
  children,
}: Props): ReactNode {
  const { data } = useWorkspace();
  const { week } = data.settings;
  const entity = data[VIEW_LISTS[owner.view]].find(({ key }) => key === owner.key);
  const blocked = new Set(blockedFor(data, owner).map(slotId));
  const wishes = new Map(
    entity && 'timeWishes' in entity ? entity.timeWishes.map((wish) => [slotId(wish), wish]) : [],
  );
  const entries = [
    ...weekOf(sessions, owner, week, rank),
    ...duties
      .filter(({ teacher }) => owner.view === 'teacher' && teacher.key === owner.key)
      .map((duty) => ({ ...duty, length: 1 })),
  ];
  const { mark } = useRoute();
  const shownWeek = useWeek().week;
  const { figures } = useFigures(mark === 'gaps' ? timetable : undefined);
  const gaps = new Set(
    figures
      ?.find(({ kind, key }) => VIEW_OF[kind] === owner.view && key === owner.key)
      ?.gapsAt.filter((gap) => shownWeek === undefined || gap.week === shownWeek)
      .map(slotId),
  );
  const style = { '--days': week.days.length, '--periods': week.periods } as CSSProperties;
  return (
    <div
      className="week"
      style={style}
      role="group"
      aria-label={`${VIEW_TITLES[owner.view]} ${owner.key}`}
      onKeyDown={(event) => followArrows(event, (event.target as HTMLElement).classList[0])}
    >
      {week.days.map((day, index) => (
        <div key={day} className="day" style={{ gridColumn: index + 2 }}>
          {dayName(day)}
        </div>
      ))}
      {range(week.periods).map((index) => (
        <div key={index} className="period" style={{ gridRow: index + 2 }}>
          <b>{periodNumber(week, index + 1)}</b>
          <small>{week.times[index]?.start ?? ownPeriodName(week, index + 1)}</small>
        </div>
      ))}
      {slotsOf(week).map((slot) => {
        const isBlocked = blocked.has(slotId(slot));
        const wish = wishes.get(slotId(slot));
        return (
          <div
            key={slotId(slot)}
            className={classNames('slot', isBlocked ? 'blocked' : gaps.has(slotId(slot)) && 'gap')}
            style={areaOf(week, slot)}
          >
            {isBlocked ? t('blocked') : wish && (wish.wanted ? t('wanted') : t('rather not'))}
          </div>
        );
      })}
      {week.longBreaksAfter
        .filter((period) => period < week.periods)
        .map((period) => (
          <div key={period} className="long-break" style={{ gridRow: period + 1 }}>
            <span>{t('break')}</span>
          </div>
        ))}
      {inLanes(entries, week.days).map(({ item, lane, lanes }) => {
        const place = {
          ...areaOf(week, item, item.length),
          '--lane': lane,
          '--lanes': lanes,
        } as CSSProperties;
        if ('lesson' in item)
          return card(item, place, [week.days.indexOf(item.day) + lane / 1000, item.period]);
        return (
          <div key={`duty ${slotId(item)}`} className="card duty" style={place}>
            {t('Standby')}
            {removeDuty && (
              <button className="quiet" aria-label={t('Remove this duty')} onClick={() => removeDuty(item)}>
                ✕
              </button>
            )}
          </div>
        );
      })}
      {children}
    </div>
  );
}
