import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { resultTitle } from '../../../risk/figures';
import type { Run } from '../../state/results';
import { pick } from '../../ui/overlay';
import { chooseResult } from '../../state/chosen-result';

/** Names the result that a panel is about, and picks another. */
export function ResultChoice({ title, run, result }: { title: string; run: Run; result: ResultRow }): ReactNode {
  const choose = (): void =>
    pick(
      title,
      run.rows.map((row) => ({ label: resultTitle(row), run: () => chooseResult(row.target, row.initiator?.id) })),
    );
  return (
    <button type="button" className="result-choice" title="Choose another result" onClick={choose}>
      <span>{resultTitle(result)}</span> <ChevronDown />
    </button>
  );
}
