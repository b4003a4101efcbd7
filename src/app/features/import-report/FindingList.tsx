// Lists the findings of an import: what it checked, changed, assumed or left out. A finding that puts results in doubt
// stays open until the analyst marks it as settled.
import { Check as Tick, Info, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { FINDING_NAMES, shownFindings, type ShownFinding } from '../../../formats/labels/import-report';
import { listNames } from '../../../model/base/names';
import { isDoubt, type ImportReport } from '../../../model/checks/import-findings';
import { describe, locate } from '../../../model/core/places';
import { assign } from '../../../model/edits/apply';
import { GoTo } from '../../kit/fields/GoTo';
import { edit, useProject } from '../../state/document';
import { Check } from '../../ui/controls';

function FindingRow({ report, shown }: { report: ImportReport; shown: ShownFinding }): ReactNode {
  const project = useProject();
  const { finding, index, source, affected } = shown;
  const { kind, message, affects = [], settled = false } = finding;
  const first = affects === 'all' ? undefined : affects.find((id) => locate(project, id));
  const isOpen = isDoubt(finding) && !settled;
  const settle = (checked: boolean): void =>
    edit(checked ? 'Settle a finding' : 'Reopen a finding', (draft) =>
      assign(draft.importReports[report.id].findings[index], { settled: checked || undefined }),
    );
  const Icon = isOpen ? TriangleAlert : kind === 'checked' ? Tick : Info;
  return (
    <li>
      <b className={isOpen ? 'open' : kind}>
        <Icon /> {FINDING_NAMES[kind]}
      </b>
      <div>
        <p>{message}</p>
        <p className="hint">
          {affected && `Affects ${affected}. `}
          {source && `From ${source}. `}
          {first && <GoTo to={{ id: first }}>Go to {describe(project, first)}</GoTo>}
        </p>
      </div>
      {isDoubt(finding) && <Check label="Settled" checked={settled} onChange={settle} />}
    </li>
  );
}

export function FindingList({ report }: { report: ImportReport }): ReactNode {
  const project = useProject();
  const findings = useMemo(() => shownFindings(project, report), [project, report]);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list is scrolled with the keys
    <section className="import-findings" tabIndex={0} aria-label="Findings">
      {findings.some(({ finding }) => isDoubt(finding)) && (
        <p className="hint">
          What was left out or assumed is a warning on each result that it affects, until you mark it as settled.
        </p>
      )}
      {findings.length === 0 && <p>Nothing was changed or left out.</p>}
      <ul>
        {findings.map((shown) => (
          <FindingRow key={shown.index} report={report} shown={shown} />
        ))}
      </ul>
      {report.files.length > 1 && <p className="hint">The files: {listNames(report.files, Infinity)}.</p>}
    </section>
  );
}
