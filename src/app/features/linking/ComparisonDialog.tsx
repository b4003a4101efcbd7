// Solves one result again with direct links, and shows how its value and its cutsets differ.
import { LoaderCircle } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { briefMethod } from '../../../formats/labels/results';
import { formatCount, formatScientific } from '../../../model/base/format-number';
import { resultTitle, UNIT_NAMES } from '../../../risk/figures';
import type { Difference } from '../../../worker/comparison';
import { useEngineAnswer } from '../../kit/results/useEngineAnswer';
import { engine } from '../../services/engine';
import { CutsetMembers } from '../../kit/results/CutsetMembers';
import type { Run } from '../../state/results';
import { Button } from '../../ui/Button';
import { Modal } from '../../ui/Modal';
import { closeOverlay, showDialog } from '../../ui/overlay';

function Figures({ title, row }: { title: string; row: ResultRow }): ReactNode {
  return (
    <tr>
      <th scope="row">{title}</th>
      <td>
        {formatScientific(row.value, 4)} {UNIT_NAMES[row.unit]}, {briefMethod(row)}
      </td>
      <td>{formatScientific(row.mcub, 4)}</td>
      <td>{formatCount(row.cutsetCount)}</td>
    </tr>
  );
}

function Cutsets(props: { title: string; meaning: string; difference: Difference }): ReactNode {
  const { title, meaning, difference } = props;
  const { count, rows } = difference;
  return (
    <section aria-label={title}>
      <h3>
        {title}: {formatCount(count)} <span className="hint">{meaning}</span>
      </h3>
      <ul>
        {rows.map((row) => (
          <li key={row.rank}>
            {formatScientific(row.value, 4)} <span className="hint">{row.initiatingEvent}</span>
            <CutsetMembers cutset={row} />
          </li>
        ))}
        {count > rows.length && <li className="hint">and {formatCount(count - rows.length)} smaller ones</li>}
      </ul>
    </section>
  );
}

function ComparisonDialog({ run, result }: { run: Run; result: ResultRow }): ReactNode {
  const key = resultKey(result);
  const { value: outcome, failure } = useEngineAnswer(`${run.id} ${key}`, (remote) =>
    remote.compare(run.id, run.request, key),
  );
  useEffect(() => () => void engine.call((remote) => remote.cancelComparison()).catch(() => undefined), []);
  const solving = !outcome && failure === undefined;
  return (
    <Modal title="Compared with direct linking" className="comparison">
      <h2>{resultTitle(result)}, compared with direct linking</h2>
      {solving && (
        <p className="row">
          <LoaderCircle className="spin" /> Solving it with direct links…
        </p>
      )}
      {failure !== undefined && <p className="error-text">{failure}</p>}
      {outcome && (
        <>
          <table>
            <thead>
              <tr>
                <th scope="col">Linking</th>
                <th scope="col">Value</th>
                <th scope="col">MCUB</th>
                <th scope="col">Cutsets</th>
              </tr>
            </thead>
            <tbody>
              <Figures title="As set" row={result} />
              <Figures title="Direct" row={outcome.direct} />
            </tbody>
          </table>
          <Cutsets title="Gained" meaning="not found by direct linking" difference={outcome.gained} />
          <Cutsets title="Lost" meaning="found only by direct linking" difference={outcome.lost} />
        </>
      )}
      <footer>
        <Button label={solving ? 'Cancel' : 'Close'} onClick={closeOverlay} />
      </footer>
    </Modal>
  );
}

export function showComparison(run: Run, result: ResultRow): void {
  showDialog(<ComparisonDialog run={run} result={result} />);
}
