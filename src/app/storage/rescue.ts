// A page that is closing cannot wait for the database, but it can write to local storage at once.
import type { ProjectEntry } from './database';

const PREFIX = 'branchpoint-rescue-';

export interface Rescued {
  entry: ProjectEntry;
  text: string;
}

/** By page and not by project, since two tabs of one project may close together. */
function keyOf({ writer }: ProjectEntry): string {
  return `${PREFIX}${writer}`;
}

export function leaveForRescue(rescued: Rescued): boolean {
  try {
    localStorage.setItem(keyOf(rescued.entry), JSON.stringify(rescued));
    return true;
  } catch {
    return false;
  }
}

export function forgetRescue(entry: ProjectEntry): void {
  try {
    localStorage.removeItem(keyOf(entry));
  } catch {
    // Then nothing was left there either.
  }
}

export function waitingForRescue(): Rescued[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => JSON.parse(localStorage.getItem(key)!) as Rescued);
  } catch {
    return [];
  }
}
