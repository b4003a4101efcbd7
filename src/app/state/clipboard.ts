import { useStorage } from './stored-project';

interface Clipboard<T> {
  read(): T | undefined;
  write(content: T): void;
}

/** A clipboard for parts of the open project. It reads as empty in any other project, where ids mean other things. */
export function projectClipboard<T>(): Clipboard<T> {
  let held: { content: T; opening?: string } | undefined;
  const opening = (): string | undefined => useStorage.getState().open?.opening;
  return {
    read: () => (held?.opening === opening() ? held?.content : undefined),
    write: (content) => void (held = { content, opening: opening() }),
  };
}
