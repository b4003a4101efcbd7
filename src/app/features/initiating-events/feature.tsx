// Initiating events, which start the sequences of an event tree.
import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { startsFromGate } from '../../../model/analysis/links';
import { sorted, type Project } from '../../../model/core/project';
import { orUnknown } from '../../../model/numbers/values';
import type { Feature, FieldsProps } from '../../kit/feature';
import { BoundarySetField, ElementSelect } from '../../kit/fields/ElementFields';
import { NumberField, readFrequency } from '../../kit/fields/NumberField';
import { References } from '../../kit/fields/References';
import { UncertaintyFields } from '../../kit/fields/UncertaintyFields';
import { addNew } from '../../kit/naming';
import { openTab } from '../../kit/navigation';
import { pickLogic } from '../../kit/pick-logic';
import { caseModelOf, useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { useView } from '../../state/view';
import { AddButton } from '../../ui/Button';
import { Section } from '../../ui/controls';
import { assign } from '../../../model/edits/apply';
import { ElementItem } from '../../kit/fields/GoTo';
import { pickElement } from '../../kit/pick-element';
import { confirmedEdit } from '../../state/confirmed-edit';

function InitiatorFields({
  element: initiator,
  holder,
  bindOptional,
  update,
}: FieldsProps<'initiatingEvents'>): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  // `frequencyOf` is a gate whose failure frequency the event takes, and `gate` is its enabling condition.
  const { frequency, frequencyOf, gate, links } = initiator;
  // An initiating event that continues other trees takes its frequency from them.
  const needsFrequency = frequencyOf === undefined && (!links?.length || startsFromGate(project, initiator));
  const takeFrequency = (): void =>
    pickElement(`${initiator.name} happens when this gate fails`, sorted(project.gates), ({ id }) =>
      confirmedEdit('Take the frequency from a gate', (draft) =>
        assign(holder(draft), { frequencyOf: id, frequency: undefined, uncertainty: undefined }),
      ),
    );

  const chooseEnablingCondition = (): void =>
    pickLogic({
      title: `${initiator.name} also needs`,
      kinds: ['fault-tree', 'basic'],
      use: (draft, target) => void (holder(draft).gate = { id: target }),
    });
  return (
    <>
      {frequencyOf !== undefined && (
        <Section title="Gate that gives its frequency">
          <ElementItem id={frequencyOf} onRemove={() => update('Remove the gate', { frequencyOf: undefined })} />
        </Section>
      )}
      {(frequency !== undefined || needsFrequency) && (
        <NumberField
          label="Frequency, per year"
          placeholder="Empty: results are conditional"

          read={readFrequency}
          {...bindOptional('frequency')}
        />
      )}
      {frequency !== undefined && (
        <UncertaintyFields
          of="frequency"
          point={orUnknown(() => values.frequency(initiator)!)}
          uncertainty={initiator.uncertainty}
          holder={holder}
        />
      )}
      {frequencyOf === undefined && !links?.length && Object.keys(project.gates).length > 0 && (
        <AddButton label="Take the frequency from a gate" onClick={takeFrequency} />
      )}
      <ElementSelect
        label="Event tree"
        collection="eventTrees"
        none="None"
        value={initiator.eventTree}
        onChange={(eventTree) => update('Change the event tree', { eventTree })}
      />
      <BoundarySetField value={initiator.boundarySet} holder={holder} />

      <Section title="Enabling condition">
        {gate ? (
          <References references={[gate]} write={(draft, [next]) => bindOptional('gate').write(draft, next)} />
        ) : (
          <AddButton label="Choose a gate or event" onClick={chooseEnablingCondition} />
        )}
      </Section>
    </>
  );
}

/**
 * Opens the initiating event's tree, with that event's results. One that only continues other trees has no results
 * of its own, so those of an initiator that leads to it by a link are drawn.
 */
function revealInitiator(project: Project, spot: Spot): boolean {
  const { id, eventTree, links } = project.initiatingEvents[spot.id] ?? {};
  if (eventTree === undefined) return false;
  const { caseId, initiatorId } = useView.getState();
  // These are the initiators whose accidents reach the tree. One that starts in another tree, or that is known only
  // from a frozen cutset list, arrives by a link.
  const leading = caseModelOf(project, caseId).initiatorsByTree.get(eventTree) ?? [];
  const linked = links?.length ? leading.filter((each) => each.eventTree !== eventTree || each.frozen) : [];
  const chosen =
    leading.find((each) => each.id === id) ?? linked.find((each) => each.id === initiatorId) ?? linked.at(0);
  if (chosen) useView.setState({ initiatorId: chosen.id });
  openTab(eventTree, spot);
  return true;
}

export const initiatingEvents = {
  kinds: {
    initiatingEvents: {
      listTitle: 'Initiating events',
      Fields: InitiatorFields,
      add: ({ tree }) => addNew('initiatingEvents', { eventTree: tree?.id }),
    },
  },
  reveal: revealInitiator,
} satisfies Feature;
