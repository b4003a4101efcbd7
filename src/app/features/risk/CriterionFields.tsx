// The inspector of a criterion: a limit on a result or on a measure of harm, with the verdict of the last run.
import type { ReactNode } from 'react';
import { describeCriterion, describeGuarantee } from '../../../formats/labels/criteria';
import { ModelError } from '../../../model/base/model-error';
import type { Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import type { Criterion, Id, Quantity } from '../../../model/kinds/types';
import { readExpression } from '../../../model/numbers/typed-numbers';
import type { FieldsProps } from '../../kit/feature';
import { NumberField, readFrequency } from '../../kit/fields/NumberField';
import { NumberRows } from '../../kit/fields/NumberRows';
import { ResultField } from '../../kit/fields/ResultField';
import { StatusMark } from '../../kit/results/StatusMark';
import { useVerdicts } from '../../state/assessment';
import { confirmedEdit } from '../../state/confirmed-edit';
import { useProject } from '../../state/document';
import { optionsOf, Select } from '../../ui/controls';
import { Stale } from '../../ui/Stale';
import { ONLY_NUMERICAL } from '../../../risk/sil';
import { SilField } from './SilField';

type Limit = Criterion['limit'];
type OnMeasure = Exclude<Limit, { type: 'result' }>;

const LIMIT_TYPES: Record<OnMeasure['type'], string> = {
  'each-sequence': 'Each sequence beyond a threshold',
  total: 'The total beyond a threshold',
  line: 'The F-N curve, as a line',
};

/** A blank limit on a measure or on a result. */
export function limitOn(project: Project, id: Id): Criterion['limit'] {
  return id in project.measures
    ? { type: 'total', measure: id, threshold: project.measures[id].threshold ?? null, value: null }
    : { type: 'result', target: id, value: null };
}

/** Changes the type of a limit on a measure, and keeps whatever the two types have in common. */
function withType(limit: OnMeasure, type: OnMeasure['type']): OnMeasure {
  const { measure } = limit;
  if (type === 'line') return { type, measure, points: [] };
  return limit.type === 'line' ? { type, measure, threshold: null, value: null } : { ...limit, type };
}

function readMargin(project: Project, text: string): Quantity {
  if (/^\s*[-−]/.test(text)) throw new ModelError('A margin is a factor of at least 1.');
  return readExpression(project, text);
}

function Verdicts({ criterion }: { criterion: Criterion }): ReactNode {
  const assessed = useVerdicts();
  return assessed?.verdicts
    .filter((verdict) => verdict.criterion.id === criterion.id)
    .map((verdict, index) => (
      <div key={index} className="card result">
        <p>
          <StatusMark status={verdict.status} stale={assessed.stale} />
        </p>
        <p className="hint">{describeCriterion(assessed.project, verdict)}</p>
        {verdict.guarantee && (
          <p>
            <Stale when={assessed.stale}>{describeGuarantee(verdict)}</Stale>
          </p>
        )}
      </div>
    ));
}

export function CriterionFields({ element: criterion, holder, bindOptional }: FieldsProps<'criteria'>): ReactNode {
  const project = useProject();
  const { limit } = criterion;
  const set = (draft: Project, fields: Partial<Limit>): void => assign(holder(draft).limit, fields);
  const measure = limit.type === 'result' ? undefined : project.measures[limit.measure];
  return (
    <>
      <Verdicts criterion={criterion} />
      <ResultField
        title="A limit on"
        value={limit.type === 'result' ? limit.target : limit.measure}
        write={(draft, next) => {
          const wasOnMeasure = limit.type !== 'result';
          const isOnMeasure = next in project.measures;
          // A limit on a measure has other fields than one on a result, so changing between them starts afresh.
          if (isOnMeasure !== wasOnMeasure) holder(draft).limit = limitOn(project, next);
          else set(draft, isOnMeasure ? { measure: next } : { target: next });
        }}
      />
      {limit.type !== 'result' && (
        <Select
          label="The limit applies to"
          value={limit.type}
          options={optionsOf(LIMIT_TYPES)}
          onChange={(type) =>
            confirmedEdit('Change the criterion', (draft) => void (holder(draft).limit = withType(limit, type)))
          }
        />
      )}
      {limit.type === 'result' && <SilField limit={limit} holder={holder} />}
      {'threshold' in limit && (
        <NumberField
          label={`Threshold: ${measure!.name} ${measure!.worse === 'more' ? 'above' : 'below'}`}
          placeholder={measure!.unit}
          value={limit.threshold}
          write={(draft, threshold) => set(draft, { threshold })}
        />
      )}
      {limit.type === 'line' ? (
        <NumberRows
          noun="point"
          titles={{ at: 'N', frequency: 'Frequency' }}
          rows={limit.points}
          next={limit.points.length > 0 ? limit.points.at(-1)! : { at: 1, frequency: 1e-3 }}
          write={(draft, points) => set(draft, { points })}
        />
      ) : 'sil' in limit && limit.sil ? (
        <p className="hint">{ONLY_NUMERICAL}</p>
      ) : (
        <>
          <NumberField
            label="Limit"
            placeholder="no number yet"
            read={readFrequency}
            value={limit.value}
            write={(draft, value) => set(draft, { value })}
          />
          <p className="hint">
            Per year, or a probability where there is no frequency. For a million hours between hazards, type 8760 /
            1e6.
          </p>
        </>
      )}
      <NumberField
        label="Margin: the factor that counts as near the limit"
        placeholder="none"
        read={readMargin}
        {...bindOptional('margin')}
      />
    </>
  );
}
