import { useClient } from 'urql';
import { describeError } from '../api/client';
import { ExportDocument, type ExportOptions, type FileFormat, type FileFragment } from '../api/generated';
import { language } from '../language';
import { notify } from '../ui/notices';
import { useWorkspace } from '../workspace/workspace';

type FetchFile = (
  take: (file: FileFragment) => void,
  format: FileFormat,
  timetable: boolean,
  options?: ExportOptions,
) => Promise<void>;

export function useExport(): FetchFile {
  const { id } = useWorkspace();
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
    else if (data?.school) take(data.school.export);
  };
}
