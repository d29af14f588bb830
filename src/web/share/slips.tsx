import { type ReactNode, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { encode } from 'uqr';
import type { CreateLinksMutation } from '../api/generated';
import { t } from '../language';
import { Lines } from '../ui/lists';
import { VIEW_OF, VIEW_TITLES } from '../workspace/kinds';
import { useWorkspace } from '../workspace/workspace';

export type NewLink = NonNullable<CreateLinksMutation['result']['links']>[number];

/** Links that have just been made, each with its QR code, and as sheets to cut up. */
export function Slips({ links, forget }: { links: NewLink[]; forget: () => void }): ReactNode {
  const [printed, setPrinted] = useState(0);
  useEffect(() => void (printed > 0 && print()), [printed]);
  return (
    <div className="box stack">
      <div className="buttons">
        <b>{t('Copy or print them; they are gone once this window is closed.')}</b>
        <button onClick={() => setPrinted(printed + 1)}>{t('Print the QR codes')}</button>
        <button
          onClick={() => confirm(t('They go on working, but cannot be shown again. Hide them?')) && forget()}
        >
          {t('Hide them')}
        </button>
      </div>
      {/^https?:\/\/(localhost|127\.|\[::1\])/.test(links[0].url) && (
        <p>
          {t(
            'This address works on this computer alone. For phones, the administrator must give the server a public one.',
          )}
        </p>
      )}
      <Lines items={links} first={3}>
        {(link) => <Slip {...link} />}
      </Lines>
      {printed > 0 &&
        createPortal(
          <div className="slips">
            {links.map((link) => (
              <Slip key={link.url} {...link} />
            ))}
          </div>,
          document.body,
        )}
    </div>
  );
}

function Slip({ link, url }: NewLink): ReactNode {
  const title = `${VIEW_TITLES[VIEW_OF[link.kind]]} ${link.key}`;
  const { data, size } = encode(url, { border: 4, ecc: 'M' });
  const path = data
    .flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
    .join('');
  return (
    <div className="slip">
      <svg
        viewBox={`0 0 ${size} ${size}`}
        shapeRendering="crispEdges"
        role="img"
        aria-label={t('QR code for {title}', { title })}
      >
        <path d={path} />
      </svg>
      <div>
        <b>{title}</b>
        <p>{useWorkspace().data.settings.name}</p>
        <a href={url} target="_blank" rel="noreferrer">
          {url}
        </a>
      </div>
    </div>
  );
}
