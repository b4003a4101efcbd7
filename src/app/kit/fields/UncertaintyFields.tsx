// The inspector's fields for the uncertainty distribution of one number.
import type { ReactNode } from 'react';
import { DEFAULT_LEVEL, DISTRIBUTION_NAMES, isRelative } from '../../../model/numbers/distributions';
import { assign } from '../../../model/edits/apply';
import type { Project } from '../../../model/core/project';
import type { Expression, Uncertainty } from '../../../model/kinds/types';
import { edit } from '../../state/document';
import { optionsOf, Select } from '../../ui/controls';
import { NumberField, readRequired } from './NumberField';
import { NumberRows } from './NumberRows';

/** The labels of each distribution's parameters. */
const FIELDS: Record<Uncertainty['type'], Record<string, string>> = {
  lognormal: { errorFactor: 'Error factor', level: 'Confidence level' },
  normal: { standardDeviation: 'Standard deviation' },
  uniform: { min: 'From', max: 'To' },
  beta: { alpha: 'Alpha', beta: 'Beta' },
  gamma: { shape: 'Shape', scale: 'Scale' },
  histogram: { min: 'From' },
};

/** A newly chosen distribution starts with the point value as its mean. */
function initialDistribution(type: Uncertainty['type'], point: number): Uncertainty {
  const mean = point > 0 ? point : 0.1;
  const round = (value: number): number => Number(value.toPrecision(6));
  const [min, max] = [round(mean / 2), round(mean * 1.5)];
  const all: { [T in Uncertainty['type']]: Extract<Uncertainty, { type: T }> } = {
    lognormal: { type: 'lognormal', errorFactor: 3 },
    normal: { type: 'normal', standardDeviation: round(mean / 10) },
    uniform: { type: 'uniform', min, max },
    // The mean of a beta is alpha / (alpha + beta), and that of a gamma is shape × scale.
    beta: { type: 'beta', alpha: 0.5, beta: mean < 1 ? round(0.5 / mean - 0.5) : 0.5 },
    gamma: { type: 'gamma', shape: 0.5, scale: round(mean * 2) },
    histogram: { type: 'histogram', min, bins: [{ max, weight: 1 }] },
  };
  return all[type];
}

interface Props {
  /** Names the uncertain number, such as "failure rate". */
  of: string;
  /** The number's point value. */
  point: number;
  uncertainty: Uncertainty | undefined;
  /** Finds the element that holds the distribution, in the draft. */
  holder: (draft: Project) => { uncertainty?: Uncertainty };
}

export function UncertaintyFields({ of, point, uncertainty, holder }: Props): ReactNode {
  const set = (draft: Project, fields: object): void => assign<object>(holder(draft).uncertainty!, fields);
  const numbers = uncertainty as unknown as Record<string, Expression | undefined>;
  return (
    <>
      <Select<Uncertainty['type'] | ''>
        label={`Uncertainty of the ${of}`}
        value={uncertainty?.type ?? ''}
        options={[['', 'None'], ...optionsOf(DISTRIBUTION_NAMES)]}
        onChange={(type) =>
          edit('Change the uncertainty', (draft) =>
            assign(holder(draft), { uncertainty: type ? initialDistribution(type, point) : undefined }),
          )
        }
      />
      {uncertainty && (
        <div className="row">
          {Object.entries(FIELDS[uncertainty.type]).map(([key, label]) => (
            <NumberField
              key={key}
              label={label}
              placeholder={key === 'level' ? String(DEFAULT_LEVEL) : undefined}
              read={key === 'level' ? undefined : readRequired}
              value={numbers[key]}
              write={(draft, value) => set(draft, { [key]: value ?? undefined })}
            />
          ))}
        </div>
      )}
      {uncertainty?.type === 'histogram' && (
        <NumberRows
          noun="bin"
          titles={{ max: 'Upper end', weight: 'Weight' }}
          rows={uncertainty.bins}
          next={{ max: uncertainty.bins.at(-1)?.max ?? uncertainty.min, weight: 1 }}
          write={(draft, bins) => set(draft, { bins })}
        />
      )}
      {uncertainty && isRelative(uncertainty) && <p className="hint">The {of} is its mean.</p>}
    </>
  );
}
