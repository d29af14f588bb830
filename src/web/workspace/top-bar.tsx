import { type ReactNode, useEffect, useRef } from 'react';
import { t } from '../language';
import { href, type Route, useRoute, within } from '../route';
import { Action } from '../ui/actions';
import { LanguageSwitch } from '../ui/language-switch';
import { PAGE_TITLES } from './kinds';
import { Presence } from './presence';
import { useWorkspace } from './workspace';

export function TopBar({ page }: { page: keyof typeof PAGE_TITLES }): ReactNode {
  const { data, canEdit, isOwner, editor } = useWorkspace();
  const { view, key, kind } = useRoute();
  // Each page opens where it was left.
  const left = useRef<Record<string, Route>>({});
  useEffect(() => void (left.current[page] = { view, key, kind }));
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTyping = (event.target as HTMLElement).closest('input, dialog');
      if (!canEdit || isTyping || !(event.ctrlKey || event.metaKey) || !/^[zy]$/i.test(event.key)) return;
      event.preventDefault();
      void (event.shiftKey || event.key.toLowerCase() === 'y' ? editor.redo() : editor.undoLatest());
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [canEdit, editor]);
  const undo = t('Undo my last change');
  const redo = t('Redo');
  return (
    <header className="top">
      <h1 className="brand">
        <a href="#" title={t('All schools')}>
          <img src="./icon.svg" alt={t('All schools')} />
        </a>
        <span>{data.settings.name}</span>
      </h1>
      <nav aria-label={t('Pages')}>
        {Object.entries(PAGE_TITLES)
          .filter(([name]) => isOwner || name !== 'privacy')
          .map(([name, title]) => (
            <a
              key={name}
              href={href(within({ page: name, ...left.current[name] }))}
              aria-current={name === page ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
      </nav>
      <div className="tools">
        <Presence page={page} />
        {canEdit ? (
          <>
            <Action
              className="quiet large"
              data-repeats
              run={editor.undoLatest}
              aria-label={undo}
              title={`${undo} (${t('Ctrl')}+Z)`}
            >
              ↶
            </Action>
            <Action
              className="quiet large"
              data-repeats
              run={editor.redo}
              aria-label={redo}
              title={`${redo} (${t('Ctrl')}+Y)`}
            >
              ↷
            </Action>
          </>
        ) : (
          <span>{t('Read only')}</span>
        )}
        <LanguageSwitch />
      </div>
    </header>
  );
}
