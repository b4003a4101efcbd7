// The command `serve`.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ModelError } from '../model/base/model-error';
import type { Terminal } from './terminal';

/** The browser keeps projects by address, so the editor stays at one port instead of taking any free one. */
export const DEFAULT_PORT = 4173;

export async function serveEditor(folder: string, port: number): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) throw new ModelError('The editor is not built. Run "npm run build".');
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  // sirv lists the files once at the start and serves only those, so nothing outside the folder can be asked for.
  const files = sirv(folder, { etag: true, setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache') });
  const server = createServer((request, response) => files(request, response));
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new ModelError(code === 'EADDRINUSE' ? `Port ${port} is in use. Choose another with --port.` : message);
  }
  return server;
}

export async function serveCommand(port: number, { out }: Terminal): Promise<number> {
  const server = await serveEditor(join(fileURLToPath(import.meta.url), '../../editor'), port);
  out.write(`Branchpoint is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  return 0;
}
