import { useClient } from 'urql';
import { describeError } from '../api/client';
import {
  ExportDocument,
  type ExportOptions,
  type FileFormat,
  type FileFragment,
  type PageKind,
} from '../api/generated';
import { language, t } from '../language';
import { fileName } from '../ui/files';
import { notify } from '../ui/notices';
import { KIND_TITLES } from '../workspace/kinds';
import { useWorkspace } from '../workspace/workspace';

export const PRINTED: Record<PageKind, string> = {
  CLASS: KIND_TITLES.classes,
  TEACHER: KIND_TITLES.teachers,
  ROOM: KIND_TITLES.rooms,
  STANDBY: KIND_TITLES.standby,
  OVERVIEW: t('Overview'),
  PUPIL: KIND_TITLES.pupils,
  FIGURES: t('Who is worst off'),
};

type FetchFile = (
  take: (file: FileFragment) => void,
  format: FileFormat,
  timetable: boolean,
  options?: ExportOptions,
) => Promise<void>;

export function useExport(): FetchFile {
  const { id, data: school } = useWorkspace();
  const client = useClient();
  return async (take, format, timetable, options) => {
    const { data, error } = await client.query(ExportDocument, {
      id,
      format,
      timetable,
      language,
      options: { ...options, language },
    });
    if (error) notify({ text: describeError(error), isError: true });
    else if (data?.school) {
      const file = data.school.export;
      const pages =
        options?.only?.slice(0, 3) ?? options?.views?.map((view) => PRINTED[view]) ?? t('Timetable');
      // Untis knows its files by their numbers.
      const view = format === 'TXT' ? 'GPU001' : timetable ? [pages, options?.week ?? []].flat() : t('Data');
      take({ ...file, name: fileName([school.settings.name, view].flat(), file.name) });
    }
  };
}
