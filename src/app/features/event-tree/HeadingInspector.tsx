// The inspector of an event tree's heading (a top event, or function event), with its states or its redundant units.
import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { headingKindOf, type HeadingKind } from '../../../model/core/event-tree';
import { locate } from '../../../model/core/places';
import { gateOrEvent } from '../../../model/core/project';
import { inHumanReliabilityView } from '../../../model/core/tree-view';
import { headingDraft } from '../../../model/edits/apply';
import { cleanName } from '../../../model/edits/elements';
import { setStateFraction } from '../../../model/edits/fractions';
import { addState, deleteState, moveState, setHeadingKind, setUnits, updateState } from '../../../model/edits/headings';
import type { Heading, State } from '../../../model/kinds/types';
import { readFraction } from '../../../model/numbers/typed-numbers';
import { bindingOf } from '../../kit/binding';
import { askToRepeat } from '../../kit/fields/CopyDialog';
import { Field } from '../../kit/fields/Field';
import { DescribedPage } from '../../kit/fields/InspectorPage';
import { NumberField } from '../../kit/fields/NumberField';
import { MeasureFields } from '../../kit/fields/OutcomeFields';
import { References } from '../../kit/fields/References';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Action, Check, optionsOf, Section, Select } from '../../ui/controls';
import { IconButton } from '../../ui/IconButton';
import { pick } from '../../ui/overlay';
import { LogicField } from './LogicField';
import { askToAttach } from './prompts';

const HEADING_KINDS: Record<HeadingKind, string> = {
  fractions: 'Split fractions',
  logic: 'Fault trees or events',
  'k-of-n': 'How many of n units work',
};
const OUTCOMES: Record<State['outcome'], string> = { success: 'Success', failure: 'Failure', neither: 'Neither' };

function StateFields({ heading, state, index }: { heading: Heading; state: State; index: number }): ReactNode {
  const { id, name } = state;
  const found = locate(useProject(), heading.id);
  const isHumanReliability = found?.kind === 'heading' && inHumanReliabilityView(found.tree);
  const update = (label: string, fields: Partial<State>): void =>
    edit(label, (draft) => updateState(draft, heading.id, id, fields));
  const move = (step: -1 | 1): void => confirmedEdit(`Move ${name}`, (draft) => moveState(draft, heading.id, id, step));
  return (
    <fieldset className="card" aria-label={`State ${name}`}>
      <div className="row">
        <Field
          bare
          label={`Name of state ${index + 1}`}
          value={name}
          commit={(text) => update('Rename the state', { name: cleanName(text) })}
        />
        <IconButton label={`Move ${name} up`} icon={ArrowUp} disabled={index === 0} onClick={() => move(-1)} />
        <IconButton
          label={`Move ${name} down`}
          icon={ArrowDown}
          disabled={index === heading.states.length - 1}
          onClick={() => move(1)}
        />
        <IconButton
          label={`Delete state ${name}`}
          icon={X}
          disabled={heading.states.length <= 2}
          onClick={() => confirmedEdit(`Delete state ${name}`, (draft) => deleteState(draft, heading.id, id))}
        />
      </div>
      {(isHumanReliability || state.label !== undefined) && (
        <Field
          bare
          label={`Description of state ${name}`}
          placeholder="What happens, in words"
          value={state.label ?? ''}
          commit={(text) => update('Change the description', { label: text.trim() || undefined })}
        />
      )}
      <div className="row">
        {headingKindOf(heading) === 'fractions' && (
          <NumberField
            bare
            label={`Fraction of ${name}`}
            placeholder="probability"
            value={state.fraction}
            read={readFraction}
            write={(draft, fraction) => setStateFraction(draft, heading.id, id, fraction)}
          />
        )}
        <Select
          bare
          label={`Outcome of ${name}`}
          value={state.outcome}
          options={optionsOf(OUTCOMES)}
          onChange={(outcome) => update('Change the outcome', { outcome })}
        />
      </div>
      {(headingKindOf(heading) === 'logic' || state.logic !== undefined) && (
        <LogicField
          name={name}
          suggestion={heading.name}
          logic={state.logic}
          outcome={state.outcome}
          conditions={heading.states}
          write={(draft, logic) => updateState(draft, heading.id, id, { logic })}
        />
      )}
      <MeasureFields
        label={(measure) => `Adds to ${measure}`}
        value={state.contributions}
        write={(draft, contributions) => updateState(draft, heading.id, id, { contributions })}
      />
    </fieldset>
  );
}

/** The redundant units of a k-of-n heading, each given by the gate or event that fails it. */
function Units({ heading }: { heading: Heading }): ReactNode {
  const project = useProject();
  const { id, units = [] } = heading;
  const { bindOptional } = bindingOf(heading, (draft) => headingDraft(draft, id).heading);
  const repeat = (index: number): void =>
    askToRepeat(units[index].id, (draft, copies) =>
      setUnits(draft, id, units.toSpliced(index + 1, 0, ...copies.map((copy) => ({ ...units[index], id: copy })))),
    );
  const options = units.map((unit, index) => ({ label: gateOrEvent(project, unit.id).name, run: () => repeat(index) }));
  const chooseUnit = (): void => (units.length === 1 ? repeat(0) : pick('Repeat which unit?', options));
  return (
    <Section title="Redundant units (the gate or event that fails each)">
      <References references={units} write={(draft, next) => setUnits(draft, id, next)} />
      <div className="row">
        <AddButton label="Add a unit" onClick={() => askToAttach(heading, { inPlace: false })} />
        {units.length > 0 && <Action onClick={chooseUnit}>Repeat a unit…</Action>}
      </div>
      <MeasureFields
        label={(measure) => `Each working unit adds to ${measure}`}
        {...bindOptional('unitContributions')}
      />
    </Section>
  );
}

export function HeadingInspector({ heading }: { heading: Heading }): ReactNode {
  const { id, states } = heading;
  const { update } = bindingOf(heading, (draft) => headingDraft(draft, id).heading);
  return (
    <DescribedPage title="Heading" element={heading}>
      <Select
        label="Defined by"
        value={headingKindOf(heading)}
        options={optionsOf(HEADING_KINDS)}
        onChange={(kind) => confirmedEdit(`Redefine ${heading.name}`, (draft) => setHeadingKind(draft, id, kind))}
      />
      {heading.units ? (
        <Units heading={heading} />
      ) : (
        <Section title="States">
          {headingKindOf(heading) === 'fractions' && (
            <p className="hint">Under each name is the state’s probability. “remainder” is 1 minus the others.</p>
          )}
          {states.map((state, index) => (
            <StateFields key={state.id} heading={heading} state={state} index={index} />
          ))}
          <AddButton label="Add a state" onClick={() => confirmedEdit('Add a state', (draft) => addState(draft, id))} />
        </Section>
      )}
      {headingKindOf(heading) !== 'fractions' && (
        <Check
          label="Count its success under the logical treatment (process flag I)"
          checked={heading.processFlag !== undefined}
          onChange={(on) => update('Change the process flag', { processFlag: on ? 'I' : undefined })}
        />
      )}
    </DescribedPage>
  );
}
