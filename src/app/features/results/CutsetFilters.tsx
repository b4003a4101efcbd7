// The row of filters above the table of cutsets.
import type { ReactNode } from 'react';
import { resultKey } from '../../../engine/types/results';
import { fourDigits } from '../../../formats/columns/column';
import { showSequence } from '../../../formats/columns/summary';
import {
  eventTerms,
  isFiltering,
  readOrders,
  showOrders,
  type CutsetFilter,
} from '../../../formats/results/cutset-filter';
import { ModelError } from '../../../model/base/model-error';
import { byHazard, byInitiator, bySequence } from '../../../risk/summary';
import { Field } from '../../kit/fields/Field';
import { Picker, type ResultProps } from '../../kit/results/ResultChoice';
import { useProject } from '../../state/document';
import { Button } from '../../ui/Button';
import type { Option } from '../../ui/overlay';

interface Props extends ResultProps {
  filter: CutsetFilter;
  onChange: (filter: CutsetFilter) => void;
}

const EVERY = { initiator: 'Every initiating event', sequence: 'Every sequence' };

export function CutsetFilters({ run, result, filter, onChange }: Props): ReactNode {
  const project = useProject();
  const change = (fields: CutsetFilter): void => onChange({ ...filter, ...fields });
  const setEvents = (text: string): void => {
    const unmatched = eventTerms(run.project, text.trim()).find(({ ids }) => ids.size === 0);
    if (unmatched) throw new ModelError(`No event matches ${unmatched.text}.`);
    change({ events: text.trim() || undefined });
  };
  const initiators = byInitiator(project, run, result);
  const initiatorOptions = (): Option[] => [
    { label: EVERY.initiator, run: () => change({ initiators: undefined }) },
    // A hazard is offered only if it has several initiating events.
    ...[...initiators, ...byHazard(initiators).filter((each) => each.initiators.length > 1)].map((each) => {
      const title = each.initiators.length > 1 ? `Hazard ${each.name}` : each.name;
      const chosen = { title, names: each.initiators.map(({ name }) => name) };
      const detail = [fourDigits(each.value), each.label].join('  ');
      return { label: title, detail, run: () => change({ initiators: chosen, sequence: undefined }) };
    }),
  ];
  const sequenceOptions = (): Option[] => [
    { label: EVERY.sequence, run: () => change({ sequence: undefined }) },
    ...bySequence(result, run.rows)
      .filter(({ row }) => filter.initiators?.names.includes(row.initiator!.name) ?? true)
      .map(({ row, value }) => ({
        label: showSequence(row),
        detail: `${fourDigits(value)}  from ${row.initiator!.name}`,
        run: () => change({ sequence: resultKey(row) }),
      })),
  ];
  const sequence = run.byKey.get(filter.sequence ?? '');
  const sequenceName = sequence?.kind === 'sequence' ? `Sequence ${showSequence(sequence)}` : 'A sequence that is gone';
  return (
    <search className="table-tools cutset-filters" aria-label="Filter the cutsets">
      <Field
        bare
        label="Events in the cutset"
        placeholder="Events, such as: PUMP-A | PUMP-B, not *-TM-*"
        value={filter.events ?? ''}
        commit={setEvents}
      />
      {initiators.length > 1 && (
        <Picker
          title="Filter by initiating event"
          chosen={filter.initiators?.title ?? EVERY.initiator}
          options={initiatorOptions}
        />
      )}
      {result.kind === 'consequence' && (
        <Picker
          title="Filter by sequence"
          chosen={filter.sequence ? sequenceName : EVERY.sequence}
          options={sequenceOptions}
        />
      )}
      <Field
        bare
        label="Order of the cutset"
        placeholder="Order, or 1-3"
        value={showOrders(filter.order)}
        commit={(text) => change({ order: readOrders(text) })}
      />
      {isFiltering(filter) && <Button label="Clear" onClick={() => onChange({})} />}
    </search>
  );
}
