// Starts Firefox, and talks to Marionette, which is its built-in WebDriver server.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect } from '@playwright/test';
import { freePort, onPath, type Session, type Surroundings } from './driver';

export const findFirefox = () => onPath('firefox-esr');

/** Marionette turns off most calls to other hosts, but only once it has started. These settings hold from the start. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'extensions.update.enabled': false,
  'browser.newtabpage.enabled': false,
  'dom.ipc.processPrelaunch.enabled': false,
};

/** Each message is JSON, after its length in bytes and a colon. */
async function connectTo(port: number) {
  const socket = connect(port, '127.0.0.1').setEncoding('latin1');
  await once(socket, 'connect');
  const replies = new EventEmitter();
  let [received, lastId] = ['', 0];
  socket.on('error', () => undefined);
  socket.on('data', (data) => {
    received += data;
    for (let head; (head = /^(\d+):/.exec(received));) {
      const end = head[0].length + Number(head[1]);
      if (received.length < end) return;
      const reply = JSON.parse(Buffer.from(received.slice(head[0].length, end), 'latin1').toString());
      received = received.slice(end);
      if (Array.isArray(reply)) replies.emit(String(reply[1]), reply[2], reply[3]);
    }
  });
  return async (command, parameters) => {
    const message = JSON.stringify([0, ++lastId, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [error, result] = await once(replies, String(lastId));
    if (error) throw new Error(`${command} ${JSON.stringify(parameters)}: ${error.error}. ${error.message}`);
    return result?.value;
  };
}

export async function startFirefox({ folder, signal, capabilities }: Surroundings): Promise<Session> {
  const [port, profile, downloads] = [await freePort(), `${folder}/profile`, `${folder}/downloads`];
  for (const each of [profile, downloads]) mkdirSync(each);
  const settings = Object.entries({
    ...QUIET,
    'marionette.port': port,
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
  });
  const lines = settings.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(`${profile}/user.js`, lines.join(''));
  const env = { PATH: process.env.PATH, HOME: folder, MOZ_CRASHREPORTER_DISABLE: '1' };
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const browser = spawn(findFirefox(), flags, { env, stdio: 'ignore' });
  signal.addEventListener('abort', () => browser.kill());

  let send;
  await expect(async () => (send = await connectTo(port))).toPass({ timeout: 60_000, intervals: [100] });
  await send('NewSession', capabilities);
  return {
    send,
    async download(act) {
      await act();
      // An empty file holds the name while the content is written to another.
      const finished = () => {
        const names = readdirSync(downloads);
        expect(names).toEqual([expect.not.stringMatching(/\.part$/)]);
        expect(readFileSync(`${downloads}/${names[0]}`).length).toBeGreaterThan(0);
      };
      await expect(finished).toPass({ timeout: 30_000, intervals: [50] });
      const file = `${downloads}/${readdirSync(downloads)[0]}`;
      const content = readFileSync(file);
      rmSync(file);
      return content;
    },
  };
}
