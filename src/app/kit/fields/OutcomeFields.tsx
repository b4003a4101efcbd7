// Fields for the value of each measure of harm, such as fatalities. A measure may have classes, such as "1 to 10", and
// an outcome can then be given as a share for each class.
import type { ReactNode } from 'react';
import { formatNumber } from '../../../model/base/format-number';
import { sorted, type Project } from '../../../model/core/project';
import { withShare } from '../../../model/edits/classes';
import { withEntry } from '../../../model/edits/elements';
import type { Expression, Id, Sequence } from '../../../model/kinds/types';
import { readProbability } from '../../../model/numbers/typed-numbers';
import { orUnknown } from '../../../model/numbers/values';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { NumberField } from './NumberField';

interface Props {
  value: Sequence['distributions'];
  write: (draft: Project, distributions: Sequence['distributions']) => void;
}

/** For each measure that has classes, the share that falls in each class. */
export function ShareFields({ value: distributions, write }: Props): ReactNode {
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

interface MeasureProps {
  /** Makes each field's label from its measure's name. */
  label: (measure: string) => string;
  value: Record<Id, Expression> | undefined;
  write: (draft: Project, numbers: Record<Id, Expression> | undefined) => void;
}

export function MeasureFields({ label, value: numbers, write }: MeasureProps): ReactNode {
  return sorted(useProject().measures).map(({ id, name, unit }) => (
    <NumberField
      key={id}
      label={label(name)}
      placeholder={unit}
      value={numbers?.[id]}
      write={(draft, value) => write(draft, withEntry(numbers, id, value))}
    />
  ));
}
