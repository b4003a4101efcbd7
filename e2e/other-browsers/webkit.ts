// Starts WebKitGTK, which shares its engine with Safari, and its WebDriver server. It needs a display, which Xvfb gives.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { freePort, onPath, type Session, type Surroundings } from './driver';

export const findWebKit = () => onPath('Xvfb') && onPath('WebKitWebDriver');

const PATHS = {
  Navigate: 'url',
  Refresh: 'refresh',
  SetWindowRect: 'window/rect',
  ExecuteScript: 'execute/sync',
  FindElement: 'element',
  ElementClick: 'element/ID/click',
  ElementSendKeys: 'element/ID/value',
  PerformActions: 'actions',
};

/** Runs in the page. WebDriver has no command for downloads, and the browser would ask where to save each file. */
function catchNextDownload() {
  const [blobs, createAddress] = [new Map(), URL.createObjectURL.bind(URL)];
  URL.createObjectURL = (blob) => {
    const address = createAddress(blob);
    blobs.set(address, blob);
    return address;
  };
  window.nextDownload = new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = function () {
      const reader = new FileReader();
      reader.addEventListener('load', () => resolve(reader.result.split('base64,')[1]));
      reader.readAsDataURL(blobs.get(this.href));
    };
  });
}

export async function startWebKit({ folder, signal, capabilities }: Surroundings): Promise<Session> {
  const flags = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x800x24'];
  const display = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  // The browser ends with its display.
  signal.addEventListener('abort', () => display.kill());
  const [number] = await once(display.stdout, 'data');
  const port = await freePort();
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    DISPLAY: `:${String(number).trim()}`,
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  const server = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], { env, stdio: 'ignore' });
  signal.addEventListener('abort', () => server.kill());

  async function post(path, parameters) {
    const body = JSON.stringify(parameters);
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method: 'POST', body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path} ${body}: ${value.error}. ${value.message}`);
    return value;
  }
  await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000, intervals: [50] });
  const { sessionId } = await post('session', { capabilities: { alwaysMatch: capabilities } });
  const send = (command, { id, ...parameters }) =>
    post(`session/${sessionId}/${PATHS[command].replace('ID', id)}`, parameters);
  const run = (script) => send('ExecuteScript', { script, args: [] });
  return {
    send,
    async download(act) {
      await run(`(${catchNextDownload.toString()})()`);
      await act();
      return Buffer.from(await run('return window.nextDownload'), 'base64');
    },
  };
}
