import {
  type CSSProperties,
  memo,
  type MouseEvent,
  type ReactNode,
  startTransition,
  useEffect,
  useMemo,
  useState,
} from 'react';
import { range } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import { dayName, t } from '../language';
import { go, href, type Route } from '../route';
import { classNames } from '../ui/class-names';
import { type View, VIEW_LISTS } from '../workspace/kinds';
import {
  type Duty,
  isPlaced,
  ownersOf,
  type Placed,
  seenBy,
  type Session,
  type Week,
} from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { inBlocks } from './blocks';
import { describeSession } from './card';
import { inLanes } from './lanes';
import { slotsOf } from './week-grid';

const LETTERS_PER_PERIOD = 4;
/** These fill a screen, and are shown before the rest is laid out. */
const FIRST_ROWS = 20;
const REST_AFTER_MS = 150;

interface Props {
  view: View;
  sessions: Session[];
  duties: Duty[];
  broken?: Set<string>;
  changed?: Set<string>;
  /** Where a row's name, or one of its sessions, leads. */
  open: (key: string, session?: string) => Route;
}

/** The whole school, a row for each class, teacher or room. Each row's name leads to its week. */
export function Overview({ view, sessions, duties, broken, changed, open }: Props): ReactNode {
  const { data } = useWorkspace();
  const { week } = data.settings;
  const rows = useMemo(() => {
    const byKey = new Map(
      data[VIEW_LISTS[view]].map((owner) => [
        owner.key,
        { blocked: 'blocked' in owner ? owner.blocked : [], placed: [] as Placed[] },
      ]),
    );
    for (const session of sessions.filter(isPlaced))
      for (const key of ownersOf(session, view))
        byKey.get(key)?.placed.push(seenBy(session, { view, key }) as Placed);
    return [...byKey];
  }, [data, sessions, view]);
  const [shown, setShown] = useState(FIRST_ROWS);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setShown(Infinity)), REST_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  const onClick = ({ target }: MouseEvent, key: string): void => {
    const tile = (target as HTMLElement).closest<HTMLElement>('[data-session]');
    if (tile) go(open(key, tile.dataset.session));
  };
  return (
    <div
      className="overview"
      style={{ '--days': week.days.length, '--periods': week.periods } as CSSProperties}
      role="group"
      aria-label={t('Overview')}
    >
      <div className="line heading">
        <span className="name" />
        <div className="tiles">
          {week.days.map((day) => (
            <b key={day}>{dayName(day)}</b>
          ))}
          {slotsOf(week).map(({ day, period }) => (
            <small key={`${period} ${day}`}>{periodNumber(week, period)}</small>
          ))}
        </div>
      </div>
      {rows.slice(0, shown).map(([key, row]) => (
        <div className="line" key={key} onClick={(event) => onClick(event, key)}>
          <a className="name" href={href(open(key))} title={key}>
            {key}
          </a>
          <Tiles
            {...{ week, view, broken, changed, ...row }}
            duties={view === 'teacher' ? duties.filter(({ teacher }) => teacher.key === key) : undefined}
          />
        </div>
      ))}
    </div>
  );
}

type TilesProps = Pick<Props, 'view' | 'broken' | 'changed'> & {
  week: Week;
  placed: Placed[];
  blocked: Week['blocked'];
  duties?: Duty[];
};

const Tiles = memo(function Tiles({
  week,
  view,
  placed,
  blocked,
  duties = [],
  broken,
  changed,
}: TilesProps): ReactNode {
  const slots = week.days.length * week.periods;
  const box = ({ day, period }: Week['blocked'][number], length = 1): CSSProperties => ({
    left: `${(100 * (week.days.indexOf(day) * week.periods + period - 1)) / slots}%`,
    width: `${(100 * length) / slots}%`,
  });
  return (
    <div className="tiles">
      {[...blocked, ...week.blocked].map((slot, index) => (
        <span key={index} className="tile blocked" style={box(slot)} />
      ))}
      {duties.map((duty) => (
        <span key={`${duty.period} ${duty.day}`} className="tile duty" style={box(duty)} title={t('Standby')}>
          {t('Stby')}
        </span>
      ))}
      {inLanes(
        inBlocks(placed, view, week.days, (id) => (broken?.has(id) ? 2 : Number(changed?.has(id) ?? 0))),
        week.days,
      ).map(({ item, lane, lanes }) => {
        const { id, lesson, timePinned } = item;
        const mark = broken?.has(id) ? '!' : changed?.has(id) ? '→' : '';
        const cut = (text: string): string =>
          text.slice(0, LETTERS_PER_PERIOD * item.length).replace(/[,/ ]$/, '');
        const style = {
          ...box(item, item.length),
          top: `${(100 * lane) / lanes}%`,
          height: `${100 / lanes}%`,
          background: lesson.colour,
        };
        return (
          <span
            key={id}
            className={classNames(
              'tile',
              mark === '!' && 'is-broken',
              mark === '→' && 'is-changed',
              timePinned && 'is-pinned',
            )}
            style={style}
            data-session={id}
            title={describeSession(item, week, mark === '!')}
          >
            <b>
              {mark}
              {cut(
                item.courses
                  ? `∥${item.courses.length}`
                  : view === 'class'
                    ? lesson.short
                    : lesson.classes.join(',') || lesson.short,
              )}
            </b>
            {lanes === 1 &&
              !item.courses &&
              cut(view === 'teacher' ? lesson.short : lesson.teachers.join(','))}
          </span>
        );
      })}
      {range(week.days.length).map((day) => (
        <span key={`day ${day}`} className="day-end" style={{ left: `${(100 * day) / week.days.length}%` }} />
      ))}
    </div>
  );
});
