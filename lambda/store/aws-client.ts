/**
 * Keeps a client, and with it its connections, for as long as the variables that configure it stay
 * the same. In Lambda that is the life of the process.
 */
export function keptClient<Client>(create: () => Client): () => Client {
  let kept: { settings: string; client: Client } | undefined;
  return () => {
    const settings = Object.keys(process.env)
      .filter((name) => name.startsWith('AWS_'))
      .map((name) => `${name}=${process.env[name]}`)
      .join('\n');
    if (kept?.settings !== settings) kept = { settings, client: create() };
    return kept.client;
  };
}

/** A stalled connection fails and is tried again, instead of using up the function's time. */
export const CLIENT_SETTINGS = {
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 10_000, socketTimeout: 30_000 },
};
