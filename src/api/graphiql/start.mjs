const { GraphiQL, React, ReactDOM, graphqlWs } = window;

// The board keeps the token of whoever has signed in there.
const token =
  localStorage.getItem('stecktafel-token') ?? prompt('Your token, as the server has printed it:') ?? '';

let authorization = `Bearer ${token}`;
const wsClient = graphqlWs.createClient({
  url: `${location.origin.replace('http', 'ws')}/graphql`,
  connectionParams: () => ({ authorization }),
});
const send = GraphiQL.createFetcher({ url: '/graphql', wsClient, enableIncrementalDelivery: false });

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
