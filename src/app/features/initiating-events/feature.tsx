import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { sequencesOf } from '../../../model/core/event-tree';
import { startsFromGate } from '../../../model/analysis/links';
import { plural } from '../../../model/base/names';
import type { EventTree, InitiatingEvent } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import { CommandButton } from '../../kit/CommandMenu';
import { BoundarySetField, Identity, namedOptions, Provenance } from '../../kit/fields/ElementFields';
import { References } from '../event-tree/LogicField';
import { pickLogic } from '../../kit/pick-logic';
import { UncertaintyFields } from '../../kit/fields/UncertaintyFields';
import { LinkFields } from '../linking/LinkFields';
import { edit, useProject } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Action, Section, Select } from '../../ui/controls';
import { NumberField } from '../../kit/fields/NumberField';
import { readFrequency } from '../event-tree/prompts';

export function EventTreeInspector({ tree }: { tree: EventTree }): ReactNode {
  return (
    <>
      <Identity element={tree} />
      <p className="hint">
        {plural(tree.headings.length, 'heading')}, {plural(sequencesOf(tree).length, 'sequence')}
      </p>
      <div className="row">
        <CommandButton id="duplicate-tree">Duplicate</CommandButton>
        <CommandButton id="add-initiatingEvents">Add an initiating event</CommandButton>
      </div>
      <Provenance element={tree} />
    </>
  );
}

export function InitiatorInspector({ initiator }: { initiator: InitiatingEvent }): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const { id, frequency, gate, links } = initiator;
  const chooseGate = (): void =>
    pickLogic({
      title: `${initiator.name} also needs`,
      kinds: ['fault-tree', 'basic'],
      use: (draft, target) => void (draft.initiatingEvents[id].gate = { id: target }),
    });
  return (
    <>
      <Identity element={initiator} />
      {(!links?.length || frequency !== undefined || startsFromGate(project, initiator)) && (
        <NumberField
          label="Frequency, per year"
          placeholder="none: conditional probabilities"
          value={frequency}
          read={readFrequency}
          write={(draft, value) => assign(draft.initiatingEvents[id], { frequency: value ?? undefined })}
        />
      )}
      {frequency !== undefined && (
        <UncertaintyFields
          of="frequency"
          point={orUnknown(() => values.frequency(initiator)!)}
          uncertainty={initiator.uncertainty}
          holder={(draft) => draft.initiatingEvents[id]}
        />
      )}
      <Select
        label="Event tree"
        value={initiator.eventTree ?? ''}
        options={namedOptions(project.eventTrees, 'None')}
        onChange={(tree) =>
          edit('Change the event tree', (draft) => assign(draft.initiatingEvents[id], { eventTree: tree || undefined }))
        }
      />
      <BoundarySetField
        value={initiator.boundarySet}
        write={(draft, boundarySet) => assign(draft.initiatingEvents[id], { boundarySet })}
      />
      <LinkFields initiator={initiator} />
      <Section title="Logic that must also hold">
        {gate ? (
          <References
            references={[gate]}
            write={(draft, [next]) => assign(draft.initiatingEvents[id], { gate: next })}
          />
        ) : (
          <Action adds onClick={chooseGate}>
            Choose a gate or event
          </Action>
        )}
      </Section>
      <Provenance element={initiator} />
    </>
  );
}
