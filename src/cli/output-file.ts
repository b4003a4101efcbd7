// Every command writes the file of `-o` through this. The content goes to a temporary file that is then renamed, so the
// old file stays whole until the new one is complete.
import type { Command } from 'commander';
import { randomBytes } from 'node:crypto';
import { constants, createReadStream, rmSync, statSync, type Stats } from 'node:fs';
import { access, lstat, open, readlink, realpath, rename, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { FileError } from '../formats/files/file-error';
import { inChunks } from '../formats/files/text';
import { codeOf, writeFailure } from './write-failure';

/** Text may come in pieces, since it can be longer than a string may be. */
type Content = string | Uint8Array | Iterable<string>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** /dev/stdout and its like lead here, to a file that the shell has opened and that must not be replaced. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/.+)\/fd$/;
/** These errors mean that the folder takes no new files, or that the file is mounted on its own, as in a container. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'];

/** Whether both paths lead to one existing file, through whatever links. */
function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((path) => statSync(path, { bigint: true }));
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

/** Ends the command as bad usage if its output is one of its inputs. */
export function refuseOverwritingInput(command: Command, output: string): void {
  const { data = [], oldWith = [], newWith = [] } = command.opts<Partial<Record<string, string[]>>>();
  const input = [...command.args, ...data, ...oldWith, ...newWith].find(
    (each) => resolve(each) === resolve(output) || isSameFile(each, output),
  );
  if (input !== undefined) command.error(`error: the output would overwrite ${input}, which is an input`);
}

/** Writes a file whole or not at all. A device or a pipe has no old content to keep, and is written directly. */
export async function writeOutputFile(path: string, content: Content): Promise<void> {
  const data = typeof content === 'string' || content instanceof Uint8Array ? content : inChunks(content);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    const target = !old || old.isFile() ? await followLinks(path) : undefined;
    if (target === undefined) await writeFile(path, data, { flag: 'a' });
    else await replace(target, old, data);
  } catch (error) {
    throw codeOf(error) === undefined ? error : new FileError({ file: path }, writeFailure(error));
  }
}

/** The file that a path stands for, which need not exist yet. Undefined if it is an open descriptor. */
async function followLinks(path: string): Promise<string | undefined> {
  const folder = await realpath(dirname(path));
  if (DESCRIPTOR_FOLDER.test(folder)) return undefined;
  const file = join(folder, basename(path));
  if (!(await lstat(file).catch(() => undefined))?.isSymbolicLink()) return file;
  const next = await readlink(file);
  // Joining would cancel a ".." against a name that may itself be a link.
  return followLinks(isAbsolute(next) ? next : folder + sep + next);
}

/**
 * Writes a temporary file and renames it to `target`. `old` describes the file that is there now, if any. Where the
 * folder or the file does not allow that, the temporary file is copied over the target.
 */
async function replace(target: string, old: Stats | undefined, data: Content): Promise<void> {
  // Renaming needs no permission on the file itself, and so would bypass its write protection.
  if (old) await access(target, constants.W_OK);
  const cannotReplace = (error: unknown): boolean => old !== undefined && CANNOT_REPLACE.includes(codeOf(error) ?? '');
  const name = `.branchpoint-${randomBytes(6).toString('hex')}.partial`;
  let partial = join(dirname(target), name);
  /** While the target is being overwritten in place, the temporary file is the only complete copy. */
  let isOnlyCopy = false;
  const cleanUp = (): void => {
    if (!isOnlyCopy) rmSync(partial, { force: true });
  };
  const stopWatching = beforeStopSignal(cleanUp);
  try {
    // Until it has the old file's permissions, only its owner may read it.
    const file = await open(partial, 'wx', old && 0o600).catch((error: unknown) => {
      if (!cannotReplace(error)) throw error;
      partial = join(tmpdir(), name);
      return open(partial, 'wx', 0o600);
    });
    await fill(file, old, data);
    try {
      await rename(partial, target);
    } catch (error) {
      if (!cannotReplace(error)) throw error;
      await copyOver(target, partial, (value) => (isOnlyCopy = value));
    }
  } finally {
    stopWatching();
    cleanUp();
  }
}

/** Writes and closes the new file, and gives it the owner and the permissions of the old one. */
async function fill(file: FileHandle, old: Stats | undefined, data: Content): Promise<void> {
  try {
    await writeFile(file, data);
    if (old) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => undefined));
      await file.chmod(old.mode).catch(() => undefined);
    }
    // Otherwise a power cut could keep the rename and lose the content.
    await file.sync();
  } finally {
    await file.close();
  }
}

/**
 * Overwrites the target in place, as a last resort. While that lasts, `whole` is the only complete copy, and must be
 * kept.
 */
async function copyOver(target: string, whole: string, setOnlyCopy: (value: boolean) => void): Promise<void> {
  const file = await open(target, 'w');
  setOnlyCopy(true);
  try {
    await writeFile(file, createReadStream(whole));
    await file.sync();
    setOnlyCopy(false);
  } catch (error) {
    throw new FileError({ file: target }, `${writeFailure(error)}, so it is incomplete. The whole file is ${whole}`);
  } finally {
    await file.close();
  }
}

/** Runs `cleanUp` if the process is told to stop, and then lets it stop. Gives a function that ends the watch. */
function beforeStopSignal(cleanUp: () => void): () => void {
  const stopWatching = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    stopWatching();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return stopWatching;
}
