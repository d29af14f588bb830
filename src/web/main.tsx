import { createRoot } from 'react-dom/client';
import { signIn } from './api/connection';
import { App } from './app';
import { languageCode } from './language';
import { go, route } from './route';
import './styles/base.css';
import './styles/forms.css';
import './styles/layout.css';
import './styles/board.css';
import './styles/beside.css';
import './styles/overview.css';
import './styles/share.css';
import { ignoreDoubleClicks } from './ui/actions';

/** A token leaves the address bar at once. */
function takeToken(): void {
  const { token, ...rest } = route.value;
  if (token === undefined) return;
  go(rest, 'replaceState');
  signIn(token);
}

ignoreDoubleClicks();
takeToken();
route.subscribe(takeToken);
document.documentElement.lang = languageCode;
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
