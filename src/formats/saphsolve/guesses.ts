// Collects what the reader had to assume where the meaning of a file is not certain. Each kind of guess becomes one
// finding of the import report.
import { cached } from '../../model/base/maps';
import { compareNames, listNames } from '../../model/base/names';
import type { Id } from '../../model/kinds/types';
import type { Finding } from '../files/format';

const MESSAGES = {
  ignored: (names: string) =>
    `The calculation type I is taken to mean "ignore", so each of these events is left out of its gates: ${names}.`,
  unknownType: (names: string) =>
    `The calculation type of these events is not known, so each is taken at the value in the file: ${names}.`,
  absentTree: (names: string) =>
    `These events stand for gates or fault trees that their file does not hold, so each is an independent event of the value in the file: ${names}.`,
};

export class Guesses {
  private readonly made = new Map<keyof typeof MESSAGES, { names: Set<string>; affects: Set<Id> }>();

  add(kind: keyof typeof MESSAGES, name: string, affected: Id): void {
    const { names, affects } = cached(this.made, kind, () => ({ names: new Set<string>(), affects: new Set<Id>() }));
    names.add(name);
    affects.add(affected);
  }

  findings(): Finding[] {
    return [...this.made].map(([kind, { names, affects }]) => ({
      kind: 'assumed',
      message: MESSAGES[kind](listNames([...names].toSorted(compareNames), 30)),
      affects: [...affects],
    }));
  }
}
