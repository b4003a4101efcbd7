import { plural } from '../../../model/base/names';
import { openFindings } from '../../../model/checks/import-findings';
import type { Project } from '../../../model/core/project';
import { openTab } from '../../kit/navigation';
import { useView } from '../../state/view';
import { notify } from '../../ui/notices';

/**
 * Opens the report of an import that was just made. Its tab comes to the front only if the files held something to
 * check the import against, such as the other tool's results.
 */
export function showImportReport(project: Project): void {
  const report = Object.values(project.importReports).at(0);
  if (!report) return;
  if (report.stored || report.findings.some(({ kind }) => kind === 'checked')) return openTab(report.id);
  useView.setState(({ tabs }) => ({ tabs: [...tabs, report.id] }));
  const doubts = openFindings(project).length;
  if (doubts > 0) notify(`The import has ${plural(doubts, 'warning')}. See the tab "${report.name}".`);
}
