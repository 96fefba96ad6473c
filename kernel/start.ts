import { watchParent } from './parent.js';
import { Session } from './session/session.js';
import { readConnection } from './wire/connection.js';

/** Serves one Jupyter connection until it asks for a shutdown or the parent process ends. */
export async function startKernel(connectionFile: string): Promise<void> {
  const connection = readConnection(connectionFile);
  // The session's thread loads the provers while this one loads ZeroMQ.
  const session = new Session();
  // Some clients send the signal whatever the kernelspec says.
  process.on('SIGINT', () => session.interrupt());
  watchParent(() => process.exit(0));
  try {
    const [{ openChannels }, { Server }] = await Promise.all([import('./wire/channels.js'), import('./server.js')]);
    await new Server(await openChannels(connection), session).serve();
  } finally {
    session.close();
  }
}
