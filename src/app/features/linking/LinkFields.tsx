// The part of an initiating event's inspector that links it to earlier event trees, as from level 1 to level 2.
import type { ReactNode } from 'react';
import { modeOf } from '../../../model/analysis/links';
import { elementOf, sorted } from '../../../model/core/project';
import type { Link, LinkMode } from '../../../model/kinds/types';
import type { FieldsProps } from '../../kit/feature';
import { GoTo } from '../../kit/fields/GoTo';
import { useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, optionsOf, Section, Select } from '../../ui/controls';
import { pick, type Option } from '../../ui/overlay';
import { askForFrozenInput } from './load-frozen-input';
import { HelpLink } from '../../ui/help';

const MODES: Record<LinkMode, string> = { exact: 'Exact', direct: 'Direct', cutsets: 'Cutsets', temporal: 'Temporal' };
const EXPLANATIONS: Record<LinkMode, string> = {
  exact: 'The input’s whole logic is stored and reused. The results always equal those of direct linking.',
  direct: 'Nothing is stored: the input is solved again with this tree.',
  cutsets:
    'The input’s minimal cutsets are stored. This is the fastest mode, but it gives an upper bound (MCUB), and negated events can change the cutsets.',
  temporal:
    "The input's products and logic are stored, so what succeeded there cannot fail here. It gives an upper bound (MCUB).",
};

/** The inputs that an initiating event continues from, and the link mode of each. */
export function LinkFields({ element: { id, links = [] }, update }: FieldsProps<'initiatingEvents'>): ReactNode {
  const project = useProject();
  const set = (next: Link[]): void => update('Change the inputs', { links: next.length > 0 ? next : undefined });
  const add = (): void => {
    const kinds = [
      ['Consequence', sorted(project.consequences)],
      ['Case', sorted(project.cases).filter(({ targets }) => targets?.length)],
      ['Frozen input', sorted(project.frozenInputs)],
    ] as const;
    const inputs = kinds.flatMap(([detail, elements]) =>
      elements
        .filter((each) => !links.some(({ input }) => input === each.id))
        .map(({ id: input, name }): Option => ({
          label: name,
          detail,
          run: () => set([...links, { input, mode: modeOf(project, { input, mode: 'exact' }) }]),
        })),
    );
    pick('Continue from', [
      ...inputs,
      { label: 'Load an exported cutset list…', detail: 'as a frozen input', run: () => askForFrozenInput(id) },
    ]);
  };
  return (
    <Section title="Input from other trees">
      {links.map(({ input, mode }, index) => {
        const { name } = elementOf(project, input)!;
        const frozen = input in project.frozenInputs;
        return (
          <div key={input} className="card">
            <Item name={name} onRemove={() => set(links.toSpliced(index, 1))}>
              <GoTo to={{ id: input }}>{name}</GoTo>
              {frozen ? (
                <b className="badge stale">Frozen</b>
              ) : (
                <Select
                  bare
                  label={`Link mode of ${name}`}
                  value={mode}
                  options={optionsOf(MODES)}
                  onChange={(next) => set(links.with(index, { input, mode: next }))}
                />
              )}
              <HelpLink topic="linking.md#choosing-a-mode" about="the link modes" />
            </Item>
            <p className="hint">
              {frozen ? 'An exported cutset list. It does not follow the model that it came from.' : EXPLANATIONS[mode]}
            </p>
          </div>
        );
      })}
      <AddButton label="Add an input" onClick={add} />
    </Section>
  );
}
