// A case is a variant of the analysis, with its own scope, parameter values, boundary conditions and settings.
import type { ReactNode } from 'react';
import { initiatorsOf } from '../../../model/analysis/links';
import { settingsOf } from '../../../model/analysis/request';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { sorted, type Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import { withNumber } from '../../../model/edits/elements';
import type { AnalysisCase, Id } from '../../../model/kinds/types';
import type { ElementProps, Feature } from '../../kit/feature';
import { BoundarySetField } from '../../kit/fields/ElementFields';
import { GoTo } from '../../kit/fields/GoTo';
import { NumberField } from '../../kit/fields/NumberField';
import { SettingsFields } from '../../kit/fields/SettingsFields';
import { pickElement, withSequences } from '../../kit/pick-element';
import { edit, useProject } from '../../state/document';
import { Action, Item, Section } from '../../ui/controls';
import { pick } from '../../ui/overlay';

interface ScopeProps {
  analysisCase: AnalysisCase;
  field: 'targets' | 'initiatingEvents';
  noun: string;
  /** The hint to show while the list is empty. */
  whenEmpty: string;
  candidates: () => { id: Id; label: string }[];
}

/** The targets or the initiating events that a case is limited to. */
function Scope({ analysisCase, field, noun, whenEmpty, candidates }: ScopeProps): ReactNode {
  const project = useProject();
  const ids = analysisCase[field] ?? [];
  const set = (next: Id[]): void =>
    edit(`Change the ${noun}s`, (draft) =>
      assign(draft.cases[analysisCase.id], { [field]: next.length > 0 ? next : undefined }),
    );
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
      <Action adds onClick={add}>
        Add {noun}
      </Action>
    </Section>
  );
}

/** The parameters to which a case gives values of its own. */
function Overrides({ analysisCase: { id, parameters: overrides = {} } }: { analysisCase: AnalysisCase }): ReactNode {
  const { parameters } = useProject();
  const write = (draft: Project, parameter: Id, value: number | string | null): void =>
    assign(draft.cases[id], { parameters: withNumber(overrides, parameter, value) });
  const free = sorted(parameters).filter((parameter) => !(parameter.id in overrides) && parameter.value !== null);
  const add = (): void =>
    pickElement('Override a parameter', free, (each) =>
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
      {Object.keys(overrides).length > 0 && <p className="hint">Empty a field to drop its override.</p>}
      <Action adds onClick={add}>
        Override a parameter
      </Action>
    </Section>
  );
}

function CaseFields({ element: analysisCase }: ElementProps<'cases'>): ReactNode {
  const project = useProject();
  const { id } = analysisCase;
  return (
    <>
      <NumberField
        label="Cost, per year"
        placeholder="for a comparison"
        value={analysisCase.cost}
        write={(draft, cost) => assign(draft.cases[id], { cost: cost ?? undefined })}
      />
      <BoundarySetField value={analysisCase.boundarySet} holder={(draft) => draft.cases[id]} />
      <Scope
        analysisCase={analysisCase}
        field="targets"
        noun="target"
        whenEmpty="The whole model."
        candidates={() => withSequences(project, ['consequences', 'eventTrees', 'gates'])}
      />
      <Scope
        analysisCase={analysisCase}
        field="initiatingEvents"
        noun="initiating event"
        whenEmpty="All of them."
        candidates={() => initiatorsOf(project).map((each) => ({ id: each.id, label: each.name }))}
      />
      <Overrides analysisCase={analysisCase} />
      <SettingsFields
        settings={analysisCase.settings ?? {}}
        defaults={settingsOf(project, {})}
        holder={(draft) => (draft.cases[id].settings ??= {})}
      />
    </>
  );
}

export const cases = { kinds: { cases: { listTitle: 'Cases', Fields: CaseFields } } } satisfies Feature;
