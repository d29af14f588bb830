import { type ReactNode, useMemo } from 'react';
import { Provider, useQuery } from 'urql';
import { AdministrationPage } from './administration/administration-page';
import { clientFor } from './api/client';
import { token } from './api/connection';
import { MeDocument } from './api/generated';
import { useRoute } from './route';
import { Exchange } from './start/account';
import { Schools } from './start/schools';
import { Invitation, SignIn } from './start/sign-in';
import { useObservable } from './observable';
import { Notices } from './ui/notices';
import { Boundary, Pending } from './ui/page-states';
import { SchoolPages } from './workspace/pages';

export function App(): ReactNode {
  const secret = useObservable(token);
  const { invitation } = useRoute();
  const client = useMemo(() => secret && clientFor(secret), [secret]);
  return (
    <Boundary>
      {invitation ? (
        <Invitation code={invitation} />
      ) : client ? (
        <Provider key={secret} value={client}>
          <SignedIn />
        </Provider>
      ) : (
        <SignIn />
      )}
      <Notices />
    </Boundary>
  );
}

function SignedIn(): ReactNode {
  const { school, page } = useRoute();
  const [{ data, error }, retry] = useQuery({ query: MeDocument });
  if (!data)
    return (
      <main>
        <Pending error={error} retry={retry} />
      </main>
    );
  if (data.me.tokenKind === 'LINK') return <Exchange />;
  if (!school && page === 'administration') return <AdministrationPage />;
  return school ? <SchoolPages key={school} id={school} me={data.me} /> : <Schools me={data.me} />;
}
