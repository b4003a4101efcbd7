// The summary of each consequence, as the results JSON has it.
import type { Analysis, ResultRow } from '../../engine/types/results';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { byHazard, byInitiator, LEADING, leadingSequences, type Contributor } from '../../risk/summary';
import type { cutsetLister, ListedCutset } from './cutset-list';
import { leadingOf } from './leading';

/** What the summary shares with `writeResults`, which writes the rest of the file. */
interface Writer {
  /** How many cutsets to list for each result. */
  top: number;
  list: ReturnType<typeof cutsetLister>;
  cutsetFields(cutset: ListedCutset): object;
  /** Receives the probability of each event that is named. */
  listedEvents: Map<Id, number>;
}

export function summaryFields(project: Project, analysis: Analysis, writer: Writer): object[] {
  const { results } = analysis;
  const most = Math.min(writer.top, LEADING);
  const totals = results.filter(({ kind, unit }) => kind === 'consequence' && unit === 'per-year');
  return totals.map((total) => {
    const initiators = byInitiator(project, analysis, total);
    const { cutsets, events } = leadingOf(project, results, total, most, writer.list);
    for (const { id, probability } of [...events, ...cutsets.flatMap((cutset) => cutset.events)])
      writer.listedEvents.set(id, probability);
    return {
      consequence: total.name,
      unit: total.unit,
      value: total.value,
      method: total.method,
      initiatingEvents: initiators.map(contributorFields),
      hazards: byHazard(initiators).map(contributorFields),
      sequences: leadingSequences(total, results).map(({ row, ...figures }) => ({ ...nameFields(row), ...figures })),
      cutsets: cutsets.map((each) => ({ ...writer.cutsetFields(each), sequences: each.sequences.map(nameFields) })),
      events: events.map(({ name, fussellVesely }) => ({ event: name, fussellVesely })),
    };
  });
}

function contributorFields({ name, hazard, frequency, conditional, value, share }: Contributor): object {
  return { name, hazard, frequency, conditional, value, share };
}

function nameFields(row: Pick<ResultRow, 'name' | 'initiator'> & { eventTree: { name: string } }): object {
  return { name: row.name, eventTree: row.eventTree.name, initiatingEvent: row.initiator?.name };
}
