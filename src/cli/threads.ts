// Starts worker threads, and calls the service that each exposes.
import { fileURLToPath } from 'node:url';
import { MessageChannel, Worker } from 'node:worker_threads';
import { wrap, type Endpoint, type Remote } from 'comlink';
import { asModelError } from '../model/base/model-error';

/** Calls the service of one thread. It rejects if the thread crashes, instead of waiting for ever. */
export type Call<T> = <R>(ask: (remote: Remote<T>) => Promise<R>) => Promise<R>;

/** `file` is the built form of a `*.thread.ts`. The thread is given `data`, and a port to expose its service on. */
export type StartThread = <T>(file: string, data?: unknown) => Call<T>;

/** The threads that `work` starts end with it. */
export async function withThreads<T>(work: (start: StartThread) => Promise<T>): Promise<T> {
  const threads: Worker[] = [];
  const start = <S>(file: string, data?: unknown): Call<S> => {
    const { port1, port2: port } = new MessageChannel();
    const workerData = { path: fileURLToPath(new URL(file, import.meta.url)), data, port };
    // `thread.js` is the built form of `start-thread.ts`.
    const thread = new Worker(new URL('thread.js', import.meta.url), { workerData, transferList: [port] });
    threads.push(thread);
    const remote = wrap<S>(port1 as unknown as Endpoint);
    const crashed = new Promise<never>((_, reject) => thread.once('error', reject));
    return (ask) => Promise.race([ask(remote), crashed]);
  };
  try {
    return await work(start);
  } catch (error) {
    throw asModelError(error);
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
