import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Passes connections on over loopback, so that they can be cut. Its port stays when what is behind it restarts. */
export class Relay {
  port = 0;
  target = 0;
  private readonly sockets = new Set<Socket>();

  static async open(): Promise<Relay> {
    const relay = new Relay();
    const server = createServer((client) => relay.pass(client))
      .listen(0, '127.0.0.1')
      .unref();
    await once(server, 'listening');
    relay.port = (server.address() as AddressInfo).port;
    return relay;
  }

  cut(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  private pass(client: Socket): void {
    const server = connect(this.target, '127.0.0.1');
    for (const [own, other] of [
      [client, server],
      [server, client],
    ]) {
      this.sockets.add(own.setNoDelay());
      own
        .on('error', () => undefined)
        .on('close', () => (this.sockets.delete(own), other.destroy()))
        .pipe(other);
    }
  }
}
