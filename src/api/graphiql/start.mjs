const { GraphiQL, React, ReactDOM, graphqlWs } = window;

const api = new URL('../graphql', location.href);
// The board keeps the token of whoever has signed in there, under its sub-path if it has one.
const token =
  localStorage.getItem(`stecktafel-token${api.pathname.replace(/\/graphql$/, '')}`) ??
  prompt('Your token, as the server has printed it:') ??
  '';

let authorization = `Bearer ${token}`;
const wsClient = graphqlWs.createClient({
  url: api.href.replace('http', 'ws'),
  connectionParams: () => ({ authorization }),
});
const send = GraphiQL.createFetcher({ url: api.href, wsClient, enableIncrementalDelivery: false });

/** Keeps the ids of the latest answers, so that each operation runs as it stands. */
const latest = {};
function remember({ data }) {
  latest.schoolId = data?.schoolImport?.school?.id ?? latest.schoolId ?? data?.schools?.[0]?.id;
  latest.runId = data?.solveStart?.run?.id ?? latest.runId;
  latest.candidateId = data?.solveRun?.best?.id ?? latest.candidateId;
}

async function fetcher(request, options) {
  authorization = options?.headers?.Authorization ?? authorization;
  const result = await send(
    { ...request, variables: { ...latest, ...request.variables } },
    { ...options, headers: { Authorization: authorization } },
  );
  if (result && !(Symbol.asyncIterator in result)) remember(result);
  return result;
}

const query = await (await fetch('operations.graphql')).text();
await fetcher({ query, operationName: 'Schools' });
const headers = JSON.stringify({ Authorization: authorization }, null, 2);
const page = React.createElement(GraphiQL, {
  fetcher,
  defaultTabs: [{ query, headers }],
  defaultHeaders: headers,
  storage: null,
});
ReactDOM.createRoot(document.getElementById('graphiql')).render(page);
