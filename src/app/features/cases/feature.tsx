// A case is a variant of the analysis, with its own scope, parameter values, boundary conditions and settings.
import type { ReactNode } from 'react';
import { initiatorsOf } from '../../../model/analysis/links';
import { settingsOf } from '../../../model/analysis/request';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { sorted, type Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import { withEntry } from '../../../model/edits/elements';
import type { Id } from '../../../model/kinds/types';
import type { Feature, FieldsProps } from '../../kit/feature';
import { BoundarySetField } from '../../kit/fields/ElementFields';
import { GoTo } from '../../kit/fields/GoTo';
import { NumberField } from '../../kit/fields/NumberField';
import { SettingsFields } from '../../kit/fields/SettingsFields';
import { pickElement, withSequences } from '../../kit/pick-element';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, Section } from '../../ui/controls';
import { pick } from '../../ui/overlay';

interface ScopeProps extends FieldsProps<'cases'> {
  field: 'targets' | 'initiatingEvents';
  noun: string;
  /** The hint to show while the list is empty. */
  whenEmpty: string;
  candidates: () => { id: Id; label: string }[];
}

/** The targets or the initiating events that a case is limited to. */
function Scope({ element, update, field, noun, whenEmpty, candidates }: ScopeProps): ReactNode {
  const project = useProject();
  const ids = element[field] ?? [];
  const set = (next: Id[]): void => update(`Change the ${noun}s`, { [field]: next.length > 0 ? next : undefined });
  const add = (): void =>
    pick(
      `Choose the ${noun}`,
      candidates().flatMap(({ id, label }) => (ids.includes(id) ? [] : { label, run: () => set([...ids, id]) })),
    );
  return (
    <Section title={`${capitalise(noun)}s`}>
      {ids.length === 0 && <p className="hint">{whenEmpty}</p>}
      {ids.map((id) => (
        <Item key={id} name={describe(project, id)} onRemove={() => set(ids.filter((each) => each !== id))}>
          <GoTo to={{ id }}>{capitalise(describe(project, id))}</GoTo>
        </Item>
      ))}
      <AddButton label={`Add ${noun}`} onClick={add} />
    </Section>
  );
}

/** The parameters to which a case gives values of its own. */
function Overrides({ element: { parameters: overrides = {} }, holder }: FieldsProps<'cases'>): ReactNode {
  const { parameters } = useProject();
  /** A string is a formula, and null takes the parameter out of the case. */
  const write = (draft: Project, parameter: Id, value: number | string | null): void =>
    assign(holder(draft), { parameters: withEntry(overrides, parameter, value) });
  const overridable = sorted(parameters).filter(
    (parameter) => !(parameter.id in overrides) && parameter.value !== null,
  );
  const add = (): void =>
    pickElement('Override a parameter', overridable, (each) =>
      edit(`Override ${each.name}`, (draft) => write(draft, each.id, each.value)),
    );
  return (
    <Section title="Parameters">
      {Object.entries(overrides).map(([parameter, value]) => (
        <NumberField
          key={parameter}
          label={parameters[parameter].name}
          value={value}
          write={(draft, next) => write(draft, parameter, next)}
        />
      ))}
      {Object.keys(overrides).length > 0 && <p className="hint">Clear a field to use the project’s own value again.</p>}
      <AddButton label="Override a parameter" onClick={add} />
    </Section>
  );
}

function CaseFields(props: FieldsProps<'cases'>): ReactNode {
  const project = useProject();
  const { element: analysisCase, holder, bindOptional } = props;
  return (
    <>
      <NumberField label="Cost, per year" placeholder="for a comparison" {...bindOptional('cost')} />
      <NumberField label="First cost" placeholder="paid once, for a comparison" {...bindOptional('firstCost')} />
      <BoundarySetField value={analysisCase.boundarySet} holder={holder} />
      <Scope
        {...props}
        field="targets"
        noun="target"
        whenEmpty="The whole model."
        candidates={() => withSequences(project, ['consequences', 'eventTrees', 'gates'])}
      />
      <Scope
        {...props}
        field="initiatingEvents"
        noun="initiating event"
        whenEmpty="All of them."
        candidates={() => initiatorsOf(project).map((each) => ({ id: each.id, label: each.name }))}
      />
      <Overrides {...props} />
      <SettingsFields
        settings={analysisCase.settings ?? {}}
        defaults={settingsOf(project, {})}
        holder={(draft) => (holder(draft).settings ??= {})}
      />
    </>
  );
}

export const cases = { kinds: { cases: { listTitle: 'Cases', Fields: CaseFields } } } satisfies Feature;
