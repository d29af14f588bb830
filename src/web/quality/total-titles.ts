import type { TotalsFragment } from '../api/generated';
import { t } from '../language';

export const TOTAL_TITLES: Record<keyof TotalsFragment, string> = {
  teacherGaps: t('Teachers’ gaps'),
  teacherDays: t('Teachers’ working days'),
  missedLunches: t('Days without lunch'),
  classGaps: t('Classes’ gaps'),
  classDays: t('Classes’ school days'),
  lateStarts: t('Late starts of classes'),
  afternoonPeriods: t('Classes’ periods outside the morning'),
  afternoonDays: t('Classes’ afternoons'),
  alwaysLate: t('Lessons that meet only in the afternoon'),
  repeats: t('Lessons’ further meetings on one day'),
  roomChanges: t('Classes’ room changes'),
  blocksAcrossBreaks: t('Doubles and blocks across a break'),
  periodsWithoutRoom: t('Periods without a room'),
};
