import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { addClass, removeClass, renameClass, withShare } from '../../../model/edits/classes';
import { readProbability } from '../../../model/numbers/typed-numbers';
import { formatNumber } from '../../../model/base/format-number';
import { sorted, type Project } from '../../../model/core/project';
import type { Measure, Sequence } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Action, Item, Section } from '../../ui/controls';
import { Field } from './Field';
import { NumberField } from './NumberField';

export function ClassFields({ measure: { id, classes = [] } }: { measure: Measure }): ReactNode {
  return (
    <Section title="Classes, from least to most">
      {classes.map((each, index) => (
        <Item
          key={each.id}
          name={`class ${each.name}`}
          onRemove={() => confirmedEdit('Remove a class', (draft) => removeClass(draft, id, each.id))}
        >
          <Field
            bare
            label={`Name of class ${index + 1}`}
            value={each.name}
            commit={(text) => edit('Rename the class', (draft) => renameClass(draft, id, each.id, text))}
          />
          <NumberField
            bare
            label={`Value of class ${index + 1}`}
            placeholder="value"
            value={each.value}
            write={(draft, value) => assign(draft.measures[id].classes![index], { value: value ?? undefined })}
          />
        </Item>
      ))}
      <Action adds onClick={() => edit('Add a class', (draft) => addClass(draft, id))}>
        Add a class
      </Action>
      <p className="hint">With classes, a sequence or a consequence can have a share of each instead of one value.</p>
    </Section>
  );
}

interface Props {
  distributions: Sequence['distributions'];
  write: (draft: Project, distributions: Sequence['distributions']) => void;
}

/** For each measure that has classes, the share of each. */
export function ShareFields({ distributions, write }: Props): ReactNode {
  const { values } = useCaseModel();
  return sorted(useProject().measures).map(({ id, name, classes }) => {
    const shares = distributions?.[id] ?? {};
    const sum = Object.values(shares).reduce<number>((all, share) => all + orUnknown(() => values.of(share)), 0);
    return (
      classes && (
        <fieldset key={id} className="card">
          <legend>Shares of the classes of {name}</legend>
          <div className="shares">
            {classes.map((each) => (
              <NumberField
                key={each.id}
                label={each.name}
                read={readProbability}
                value={shares[each.id]}
                write={(draft, share) => write(draft, withShare(distributions, id, each.id, share))}
              />
            ))}
          </div>
          {sum > 0 && Math.abs(sum - 1) > 1e-9 && (
            <p className="error-text">They add up to {formatNumber(sum, 6)}, not 1.</p>
          )}
        </fieldset>
      )
    );
  });
}
