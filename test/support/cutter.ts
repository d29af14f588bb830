import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Passes connections on to a database, until it is told to lose it or to hold a client's words back. */
export class Cutter {
  url = '';
  isAway = false;
  /** Once a client sends this, nothing more of it arrives: as if it had frozen just then. */
  private trap: { text: string; sprung: () => void } | undefined;
  private readonly sockets = new Set<Socket>();

  static async before(databaseUrl: string): Promise<Cutter> {
    const [cutter, target] = [new Cutter(), new URL(databaseUrl)];
    const { port, hostname } = target;
    const server = createServer((client) => cutter.pass(client, Number(port), hostname))
      .listen(0, '127.0.0.1')
      .unref();
    await once(server, 'listening');
    target.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    return Object.assign(cutter, { url: target.href });
  }

  lose(): void {
    this.isAway = true;
    for (const socket of this.sockets) socket.destroy();
  }

  /** Resolves when a client has sent the text. What came before it in the same packet is passed on. */
  holdAt(text: string): Promise<void> {
    return new Promise((sprung) => (this.trap = { text, sprung }));
  }

  private pass(client: Socket, port: number, host: string): void {
    if (this.isAway) return void client.destroy();
    const database = connect(port, host);
    for (const [own, other] of [
      [client, database],
      [database, client],
    ]) {
      this.sockets.add(own.setNoDelay());
      own.on('error', () => undefined).on('close', () => other.destroy());
    }
    database.pipe(client);
    client.on('data', (bytes: Buffer) => {
      const at = this.trap ? bytes.indexOf(this.trap.text) : -1;
      database.write(at < 0 ? bytes : bytes.subarray(0, at));
      if (at < 0) return;
      client.pause();
      this.trap!.sprung();
      this.trap = undefined;
    });
  }
}
