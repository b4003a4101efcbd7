// The inspectors of the places along a line of an event tree: a branch, a pass-through, and the end of a sequence.
import type { ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { conditionsAt, describeSequences, pathTo, type BranchPlace } from '../../../model/core/event-tree';
import { branchDraft } from '../../../model/edits/apply';
import { amendBranch, overrideBranch, setConsequence } from '../../../model/edits/branches';
import { cleanName } from '../../../model/edits/elements';
import { setBranchFraction } from '../../../model/edits/fractions';
import type { Heading } from '../../../model/kinds/types';
import { readFraction } from '../../../model/numbers/typed-numbers';
import { bindingOf } from '../../kit/binding';
import { CommandButton } from '../../kit/CommandMenu';
import { BoundarySetField, NoteFields } from '../../kit/fields/ElementFields';
import { Field } from '../../kit/fields/Field';
import { ElementItem, GoTo } from '../../kit/fields/GoTo';
import { InspectorPage } from '../../kit/fields/InspectorPage';
import { NumberField } from '../../kit/fields/NumberField';
import { MeasureFields, ShareFields } from '../../kit/fields/OutcomeFields';
import { ResultSummary } from '../../kit/results/ResultSummary';
import { useCaseModel } from '../../state/case-model';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Action, Check, Section } from '../../ui/controls';
import { LogicField } from './LogicField';
import { askForConsequence, conditionOf } from './prompts';

function Path({ place }: { place: BranchPlace }): ReactNode {
  const steps = pathTo(place);
  return (
    steps.length > 0 && (
      <Section title="Path">
        {steps.map(({ branch, heading, state }) => (
          <GoTo key={branch.id} to={{ id: branch.id }}>
            {heading.name}: {state.name}
          </GoTo>
        ))}
      </Section>
    )
  );
}

export function BranchInspector({ place }: { place: BranchPlace }): ReactNode {
  const { branch, parent } = place;
  const [{ id }, heading, state] = [branch, place.heading!, place.state!];
  // These come from the heading's state, unless the branch has an override, which replaces them at this fork. A
  // fraction or logic is undefined if the branch is not defined that way, and null if it is still to be given.
  const { logic, fraction, working } = conditionOf(place);
  // A state of a k-of-n heading is a number of working units, and has no fraction or logic of its own to edit.
  const isEditable = working === undefined;
  const { holder, bindOptional } = bindingOf(branch, (draft) => branchDraft(draft, id).branch);
  const fork = bindingOf(parent!.branch.fork!, (draft) => branchDraft(draft, id).parent!.fork!);
  return (
    <InspectorPage title="Branch">
      <p>
        <GoTo to={{ id: heading.id }}>{heading.name}</GoTo>: {state.name}, {describeSequences(place)}
      </p>
      <Section title="At this fork only">
        {isEditable && (fraction !== undefined || branch.override) && (
          <NumberField
            label="Fraction"
            placeholder={fraction === undefined ? '1' : 'no number yet'}
            value={fraction}
            read={readFraction}
            write={(draft, value) =>
              // A branch that has logic needs no fraction, so emptying the field removes it.
              value === null && logic !== undefined
                ? amendBranch(draft, id, { fraction: undefined })
                : setBranchFraction(draft, id, value)
            }
          />
        )}
        {isEditable && (fraction === undefined || logic !== undefined) && (
          <LogicField
            name={`${state.name} at this fork`}
            suggestion={heading.name}
            logic={logic}
            outcome={state.outcome}
            conditions={[...conditionsAt(heading, parent!.branch.fork!).values()]}
            write={(draft, next) => amendBranch(draft, id, { logic: next })}
          />
        )}
        {branch.override ? (
          <Action onClick={() => edit('Drop the override', (draft) => overrideBranch(draft, id, undefined))}>
            Remove this override
          </Action>
        ) : (
          <p className="hint">
            This branch takes its number or logic from the heading. A change here applies to this fork only.
          </p>
        )}
        <MeasureFields label={(measure) => `Adds to ${measure}`} {...bindOptional('contributions')} />
        <BoundarySetField value={branch.boundarySet} holder={holder} />
        {parent!.children.length < heading.states.length && (
          <Check
            label="This fork leaves states out on purpose"
            checked={parent!.branch.fork!.partial ?? false}
            onChange={(partial) => fork.update('Mark the fork', { partial: partial || undefined })}
          />
        )}
      </Section>
      <NoteFields notes={branch} holder={holder} />
      <Path place={place} />
    </InspectorPage>
  );
}

export function PassThroughInspector({ place, heading }: { place: BranchPlace; heading: Heading }): ReactNode {
  const { id, passThroughs } = place.branch;
  return (
    <InspectorPage title="Pass-through">
      <p>
        <GoTo to={{ id: heading.id }}>{heading.name}</GoTo> is not asked in {describeSequences(place)}.
      </p>
      <CommandButton id="fork">Fork at this heading</CommandButton>
      <NoteFields
        notes={passThroughs?.[heading.id]}
        holder={(draft) => ((branchDraft(draft, id).branch.passThroughs ??= {})[heading.id] ??= {})}
      />
      <Path place={place} />
    </InspectorPage>
  );
}

export function SequenceInspector({ place }: { place: BranchPlace }): ReactNode {
  const project = useProject();
  const { outcomeOf, links } = useCaseModel();
  const { id, sequence, fork } = place.branch;
  if (fork) {
    return (
      <InspectorPage title="Sequences">
        <p>{capitalise(describeSequences(place))} are collapsed.</p>
        <CommandButton id="collapse-branch">Expand them</CommandButton>
      </InspectorPage>
    );
  }
  const { consequences } = outcomeOf(place);
  const { holder, bindOptional, update } = bindingOf(
    sequence ?? {},
    (draft) => (branchDraft(draft, id).branch.sequence ??= {}),
  );
  return (
    <InspectorPage title={`Sequence ${place.first}`}>
      <Field
        label="Name"
        placeholder={String(place.first)}
        value={sequence?.name ?? ''}
        commit={(text) => update('Rename', { name: text.trim() === '' ? undefined : cleanName(text) })}
      />
      <ResultSummary target={id} />
      <Section title="Consequences">
        {consequences.map((consequence) => {
          const { name } = project.consequences[consequence];
          const remove = (): void => edit(`Remove ${name}`, (draft) => setConsequence(draft, id, consequence, false));
          return sequence?.consequences?.includes(consequence) ? (
            <ElementItem key={consequence} id={consequence} onRemove={remove} />
          ) : (
            <GoTo key={consequence} to={{ id: consequence }}>
              {name}, by its rule
            </GoTo>
          );
        })}
        {links.continuationsOf(place).map((next) => (
          <GoTo key={next.id} to={{ id: next.id }}>
            Continues in {project.eventTrees[next.eventTree].name}
          </GoTo>
        ))}
        <AddButton label="Add a consequence" onClick={() => askForConsequence(place, { inPlace: false })} />
        <MeasureFields label={(measure) => `${measure} of this sequence`} {...bindOptional('measures')} />
        <ShareFields {...bindOptional('distributions')} />
      </Section>
      <NoteFields notes={sequence} holder={holder} />
      <Path place={place} />
    </InspectorPage>
  );
}
