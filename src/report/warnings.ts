// The report's section of warnings, with the reasons for those that the analyst has accepted.
import { noteColumn, textColumn, type ColumnOf } from '../formats/columns/column';
import { capitalise, plural } from '../model/base/names';
import { describeLapse, type Acceptance, type Review, type ReviewedDiagnostic } from '../model/checks/acceptance';
import { isError } from '../model/checks/diagnostic';
import { markup, type Content } from './html/markup';
import { tableMarkup } from './html/table-markup';
import { NOTES } from './statement/columns';
import { tableOf } from './tables/data-table';

const REMARKS: ColumnOf<Acceptance>[] = [noteColumn('Description', ({ label }) => label), ...NOTES];

/** The sentence of the summary that points to the warnings. Accepted ones still count. */
export function warningsRemark({ diagnostics }: Review): Content {
  const count = diagnostics.filter((each) => !isError(each)).length;
  const accepted = diagnostics.filter((each) => each.accepted).length;
  const ofThem = accepted > 0 ? ` The analyst has accepted ${accepted}, and given the reason.` : '';
  return count > 0 && markup`<p>Read these results together with the ${plural(count, 'warning')} below.${ofThem}</p>\n`;
}

export function warningsSection({ diagnostics, unmatched }: Review): Content {
  const warnings = tableOf<ReviewedDiagnostic>('Warnings', diagnostics, [
    textColumn('Kind', ({ severity, accepted }) => (accepted ? 'Accepted warning' : capitalise(severity))),
    textColumn('Message', ({ message }) => message),
    noteColumn('Accepted because', ({ accepted }) => accepted?.reason),
    noteColumn('Not accepted', ({ lapsed }) => lapsed && describeLapse(lapsed)),
    ...REMARKS.map(({ title, cell }) =>
      noteColumn<ReviewedDiagnostic>(title, (row) => row.accepted && cell(row.accepted)),
    ),
  ]);
  const others = tableOf('Acceptances that match no warning of this run', unmatched, [
    textColumn('Warning that was accepted', ({ message }) => message),
    noteColumn('Reason', ({ reason }) => reason),
    ...REMARKS,
  ]);
  return [
    diagnostics.length === 0
      ? markup`<p>The checks of the model and of its forks found nothing.</p>`
      : tableMarkup(warnings, { titled: false }),
    tableMarkup(others),
  ];
}
