// Explains the operating system's errors in writing a file.
const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder, not a file',
  ELOOP: 'its symbolic links go round in a circle',
  EACCES: 'you are not allowed to write it',
  EPERM: 'you are not allowed to write it',
  EROFS: 'its disk is read-only',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it would exceed the limit on the size of a file',
  EPIPE: 'the program that was reading it has stopped',
};

/** The system's code for an error. Undefined if the error is not the system's. */
export function codeOf(error: unknown): string | undefined {
  const { code, syscall } = Object(error) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : code;
}

/** Why something could not be written, in plain words. */
export function writeFailure(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? (error as Error).message;
}
