import { useClient } from 'urql';
import { describeError } from '../api/client';
import {
  ExportDocument,
  ExportPublishedDocument,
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
  on?: string,
) => Promise<void>;

/** For the working timetable or, with a day, the publication that holds on it. */
export function useExport(): FetchFile {
  const { id, data: school } = useWorkspace();
  const client = useClient();
  return async (take, format, timetable, options, on) => {
    const variables = { id, format, language, options: { ...options, language } };
    const { data, error } = await (on === undefined
      ? client.query(ExportDocument, { ...variables, timetable })
      : client.query(ExportPublishedDocument, { ...variables, on }));
    const found = data?.school;
    const file = found && ('export' in found ? found.export : found.publication?.export);
    if (error) notify({ text: describeError(error), isError: true });
    else if (file) {
      const pages =
        options?.only?.slice(0, 3) ?? options?.views?.map((view) => PRINTED[view]) ?? t('Timetable');
      // Untis knows its files by their numbers.
      const view = format === 'TXT' ? 'GPU001' : timetable ? [pages, options?.week ?? []].flat() : t('Data');
      take({ ...file, name: fileName([school.settings.name, view].flat(), file.name) });
    }
  };
}
