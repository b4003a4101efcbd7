// Puts SAPHIRE's process flags on the top gates of their fault trees. A flag says how the success of a fault tree is
// counted in a sequence: I by the tree's own logic, and W as 1 minus a stored value.
import { compareNames, listNames } from '../../model/base/names';
import type { Gate, Id } from '../../model/kinds/types';
import type { Builder } from './builder';
import type { SolveFile } from './file';
import { isOneEvent } from './transfers';

type Flag = Pick<Gate, 'processFlag' | 'storedValue'>;

export class ProcessFlags {
  /** The first flag that was read for each top gate, as JSON. */
  private readonly given = new Map<Id, string>();
  private readonly notApplied = new Set<string>();
  private readonly conflicting = new Set<string>();

  constructor(private readonly builder: Builder) {}

  /** Reads the flag of the fault tree at `index` of the file's list, whose top gate in the project is `top`. */
  read(file: SolveFile, index: number, { name, top }: { name: string; top: Id }): void {
    const { ftid, evid } = file.input.faulttreelist[index].ftheader;
    const letter = file.input.sysgatelist.find(({ id }) => id === ftid)!.gatet?.toUpperCase() ?? '';
    // Y counts a tree's failure as one event, and its success as W does. So for a tree that is one event, Y is the same
    // as W. X changes nothing for such a tree, and needs no warning there.
    const isEvent = isOneEvent(file, index);
    const asW = letter === 'W' || (letter === 'Y' && isEvent);
    const flag: Flag = letter === 'I' ? { processFlag: 'I' } : asW ? { processFlag: 'W' } : {};
    if (asW && !isEvent) flag.storedValue = file.event(evid, ['faulttreelist', index]).value;
    if (letter && !flag.processFlag && !(letter === 'X' && isEvent)) this.notApplied.add(`${name} (${letter})`);
    const key = JSON.stringify(flag);
    if (this.given.has(top)) {
      if (this.given.get(top) !== key) this.conflicting.add(name);
      return;
    }
    this.given.set(top, key);
    Object.assign(this.builder.project.gates[top], flag);
  }

  finish(): void {
    const names = (all: Set<string>): string => listNames([...all].toSorted(compareNames), 30);
    if (this.notApplied.size > 0)
      this.builder.notApplied(
        'left-out',
        `Of SAPHIRE's process flags, only I and W are applied, so each of these fault trees is solved in full: ${names(this.notApplied)}.`,
      );
    if (this.conflicting.size > 0)
      this.builder.notApplied(
        'changed',
        `The SAPHSOLVE files differ in the process flag of ${names(this.conflicting)}, or in its stored value. The first file's is used for all.`,
      );
  }
}
