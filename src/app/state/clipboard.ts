import { useStorage } from './stored-project';

interface Clipboard<T> {
  read(): T | undefined;
  write(content: T): void;
}

/** A clipboard for parts of the open project. It reads as empty in any other project, where ids mean other things. */
export function projectClipboard<T>(): Clipboard<T> {
  let held: { content: T; visitId?: string } | undefined;
  const visitId = (): string | undefined => useStorage.getState().open?.visitId;
  return {
    read: () => (held?.visitId === visitId() ? held?.content : undefined),
    write: (content) => void (held = { content, visitId: visitId() }),
  };
}
