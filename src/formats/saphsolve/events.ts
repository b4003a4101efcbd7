// Merges the events of all files by name. The project's event has one value, and a file that gives it another value is
// said to override it.
import { addTo, cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { mainNumber } from '../../model/kinds/failure-data';
import type { Id, Reliability } from '../../model/kinds/types';
import type { Builder } from './builder';
import { truthOf, type SolveEvent, type SolveFile } from './file';

/** The calculation type of an event that is left out of its gates. */
export const IGNORED = 'I';

/** What one file sets an event to: true, false, or the id of another event that has the file's number. */
export type Override = boolean | Id;

export class EventReader {
  /** The events that some file overrides. */
  readonly varying = new Set<Id>();
  /** Every entry that the files have for each name. */
  private readonly appearances = new Map<string, SolveEvent[]>();
  /** The project's events by name. The key of an added event has a line break, so that it differs from those names. */
  private readonly events = new Map<string, Id>();
  /** Each result is wrapped, so that "no override" is cached too. */
  private readonly overrides = new Map<SolveEvent, { to: Override | undefined }>();
  private readonly withSeveralValues = new Set<string>();

  constructor(
    private readonly builder: Builder,
    files: readonly SolveFile[],
  ) {
    for (const { input } of files)
      for (const event of input.eventlist) if (event.calctype !== IGNORED) addTo(this.appearances, event.name, event);
  }

  /** SAPHIRE's constant <PASS>, if a gate has used it. */
  get pass(): Id | undefined {
    return this.events.get('<PASS>');
  }

  finish(): void {
    if (this.withSeveralValues.size === 0) return;
    const names = listNames([...this.withSeveralValues]);
    this.builder.notApplied(
      'changed',
      `The SAPHSOLVE files give ${names} more than one probability. Each further value is an event of its own, exchanged in by boundary conditions.`,
    );
  }

  /**
   * The event that a gate uses in place of an overridden one: a house event for true or false, or else the other event.
   * It is for a file with no sequences, which has no place for boundary conditions.
   */
  standIn(file: SolveFile, override: Override): Id {
    if (typeof override === 'string') return override;
    return cached(this.events, `\n${override}`, () => {
      const id = this.builder.newId(file);
      const name = this.builder.freeName('logic', override ? 'TRUE' : 'FALSE');
      this.builder.project.events[id] = { id, name, type: 'house', value: override };
      return id;
    });
  }

  /**
   * The project's event of this name. It takes the first number that any file gives it. If the files only ever set it
   * true or false, it is a house event with the commoner of those values.
   */
  event(file: SolveFile, { name }: SolveEvent, path: (string | number)[]): Id {
    return cached(this.events, name, () => {
      const all = this.appearances.get(name)!;
      const withNumber = all.find((each) => truthOf(each) === undefined);
      if (all.some((each) => truthOf(each) === undefined && each.value > 1 && !isFrequency(each)))
        file.fail(path, `event ${name} has a value above 1, so it is no probability`);
      const id = withNumber ? this.basicEvent(file, withNumber) : this.builder.newId(file);
      if (!withNumber) {
        const value = all.filter(truthOf).length > all.length / 2;
        this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'house', value };
      }
      if (new Set(all.map((each) => truthOf(each) ?? each.value)).size > 1) this.varying.add(id);
      return id;
    });
  }

  private basicEvent(file: SolveFile, listed: SolveEvent): Id {
    const id = this.builder.newId(file);
    const [{ name }, reliability] = [listed, reliabilityOf(listed)];
    this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'basic', reliability };
    return id;
  }

  /**
   * How a file overrides the project's event `id`, given the file's own entry for that event. It is undefined if the
   * file agrees with the project.
   */
  overrideOf(file: SolveFile, id: Id, listed: SolveEvent): Override | undefined {
    return cached(this.overrides, listed, () => ({ to: this.findOverride(file, id, listed) })).to;
  }

  private findOverride(file: SolveFile, id: Id, listed: SolveEvent): Override | undefined {
    const [event, truth] = [this.builder.project.events[id], truthOf(listed)];
    if (event.type === 'house') return truth === event.value ? undefined : truth;
    if (truth !== undefined) return truth;
    if (mainNumber(event.reliability).quantity === listed.value) return undefined;
    this.withSeveralValues.add(listed.name);
    return cached(this.events, `${listed.name}\n${listed.value}`, () => this.basicEvent(file, listed));
  }
}

/** The calculation type N marks a frequency, except on an event that stands for a fault tree (`corrgate` above 0). */
function isFrequency({ calctype, corrgate }: SolveEvent): boolean {
  return calctype === 'N' && !(Number(corrgate) > 0);
}

function reliabilityOf(listed: SolveEvent): Reliability {
  const { value } = listed;
  return isFrequency(listed) ? { type: 'frequency', frequency: value } : { type: 'fixed', probability: value };
}
