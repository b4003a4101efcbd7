// The little that the tests need of a browser, in the commands of the WebDriver standard. Playwright drives only its
// own builds of Firefox and WebKit, and these tests use those of the system.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';

/** A browser that has been started. Commands are named as Firefox names them, such as "FindElement". */
export interface Session {
  send(command: string, parameters: object): Promise<unknown>;
  /** The content of the file that `act` downloads. */
  download(act: () => Promise<unknown>): Promise<Buffer>;
}

/** What a browser is started with. It keeps its files in `folder`, and is ended by `signal`. */
export interface Surroundings {
  folder: string;
  signal: AbortSignal;
  /** Sends all that is not for this computer to a dead end. */
  capabilities: object;
}

const KEY_CODES = { Enter: '\uE007', Escape: '\uE00C', Shift: '\uE008', Control: '\uE009', ArrowDown: '\uE015' };

const chord = (keys) => [
  ...keys.map((key) => ({ type: 'keyDown', value: KEY_CODES[key] ?? key })),
  ...keys.toReversed().map((key) => ({ type: 'keyUp', value: KEY_CODES[key] ?? key })),
];

/** Elements are named by XPath, and are waited for. Clicks and keys are real input. */
export class Driver {
  constructor(readonly session: Session) {}

  goTo(url) {
    return this.session.send('Navigate', { url });
  }

  reload() {
    return this.session.send('Refresh', {});
  }

  async find(path) {
    return Object.values(await this.session.send('FindElement', { using: 'xpath', value: path }))[0];
  }

  async click(path) {
    await this.session.send('ElementClick', { id: await this.find(path) });
  }

  async chooseFile(path, file) {
    await this.session.send('ElementSendKeys', { id: await this.find(path), text: file });
  }

  /** Presses keys such as "Enter" or "Control+k", one after another. */
  press(...keys) {
    const actions = keys.flatMap((each) => chord(each.split('+')));
    return this.session.send('PerformActions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  /** Opens a prompt with a key, and answers it. */
  async ask(key, text) {
    await this.press(key);
    await this.find('//dialog');
    await this.press(...text.split('').map((letter) => letter.replace(/[A-Z]/, 'Shift+$&')), 'Enter');
  }
}

export function onPath(name: string): string | undefined {
  const places = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  return places.find((place) => existsSync(place));
}

/** A server that hangs up on every caller. A browser that has it as its proxy can reach no other computer. */
export async function startDeadEnd() {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

export async function freePort(): Promise<number> {
  const server = await startDeadEnd();
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
