// SAPHIRE lets an event in a fault tree be a frequency, and then gives the event tree's initiating event the value 1.
import { startFromFrequencyEvents } from '../../model/analysis/frequency-gates';
import type { Reliability } from '../../model/kinds/types';
import type { Builder } from './builder';
import type { SolveEvent, SolveFile } from './file';

/** The calculation type N marks a frequency, except on an event that stands for a fault tree (`corrgate` above 0). */
export function isFrequency({ calctype, corrgate }: SolveEvent): boolean {
  return calctype === 'N' && !(Number(corrgate) > 0);
}

export function reliabilityOf(listed: SolveEvent): Reliability {
  const { value } = listed;
  return isFrequency(listed) ? { type: 'frequency', frequency: value } : { type: 'fixed', probability: value };
}

/** Makes such an initiating event take its frequency from those events, and warns of each that cannot. */
export function startFromFrequencies(builder: Builder, [file]: readonly SolveFile[]): void {
  for (const message of startFromFrequencyEvents(builder.project, () => builder.newId(file)))
    builder.notApplied('left-out', message);
}
