import { type DragEvent, type InputHTMLAttributes, type ReactNode, useState } from 'react';
import type { FileInput } from '../api/generated';
import { t } from '../language';
import { classNames } from '../ui/class-names';
import { droppedFiles, upload } from '../ui/files';
import { notify } from '../ui/notices';

/** Takes files or a folder, dropped or chosen. */
export function DropZone({ take }: { take: (files: FileInput[]) => void }): ReactNode {
  const [isOver, setOver] = useState(false);
  const read = (files: Promise<File[]> | File[]): void =>
    void Promise.resolve(files)
      .then((all) => Promise.all(all.filter(({ name }) => !name.startsWith('.')).map(upload)))
      .then(
        (uploads) => uploads.length > 0 && take(uploads),
        ({ message }: Error) => notify({ isError: true, text: t('{message} cannot be read.', { message }) }),
      );
  const hover = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(over);
    if (event.type === 'drop') read(droppedFiles(event.dataTransfer));
  };
  const input: InputHTMLAttributes<HTMLInputElement> = {
    type: 'file',
    className: 'unseen',
    onClick: ({ currentTarget }) => (currentTarget.value = ''),
    onChange: ({ target }) => read([...(target.files ?? [])]),
  };
  return (
    <div
      className={classNames('drop', isOver && 'over')}
      onDragOver={hover(true)}
      onDragLeave={hover(false)}
      onDrop={hover(false)}
    >
      <b>{t('Drop files or a folder here')}</b>
      <span>{t('A spreadsheet, an export of Untis or aSc, a FET file or a Stecktafel file')}</span>
      <div className="buttons">
        <label className="button">
          {t('Choose files')}
          <input {...input} multiple />
        </label>
        <label className="button">
          {t('Choose a folder')}
          <input {...input} {...{ webkitdirectory: '' }} />
        </label>
      </div>
    </div>
  );
}
