import { wrap, type Remote } from 'comlink';

const CANCELLED = new Error('cancelled');

/** Resolves to undefined if the worker behind `call` is stopped on purpose. */
export async function unlessCancelled<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error === CANCELLED) return undefined;
    throw error;
  }
}

/** A worker that is started when it is needed. When it stops or crashes, the calls under way fail instead of hanging. */
export class Connection<T> {
  /** `waiting` has the `reject` function of each call that is under way. */
  private current?: { worker: Worker; remote: Remote<T>; waiting: Set<(error: Error) => void> };

  constructor(
    private readonly start: () => Worker,
    private readonly onCrash?: (error: Error) => void,
  ) {}

  call<R>(use: (remote: Remote<T>) => Promise<R>): Promise<R> {
    const { remote, waiting } = this.open();
    return new Promise<R>((resolve, reject) => {
      waiting.add(reject);
      void use(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** Starts the worker, unless it is running already. */
  open(): NonNullable<typeof this.current> {
    if (this.current) return this.current;
    const worker = this.start();
    worker.addEventListener('error', (event) => {
      // If the error were left unhandled, it would also crash the worker that started this one.
      event.preventDefault();
      if (this.current?.worker !== worker) return;
      const error = new Error(event.message || 'it could not be started');
      this.stop(error);
      this.onCrash?.(error);
    });
    return (this.current = { worker, remote: wrap<T>(worker), waiting: new Set() });
  }

  stop(reason = CANCELLED): void {
    this.current?.worker.terminate();
    for (const reject of this.current?.waiting ?? []) reject(reason);
    this.current = undefined;
  }
}
