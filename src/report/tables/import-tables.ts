import { comparedColumns } from '../../formats/columns/import-report';
import type { ComparedResult, Stored } from '../../risk/stored-results';
import { tableOf, type DataTable } from './data-table';

export function storedComparisonTable({ tool }: Stored, compared: readonly ComparedResult[]): DataTable {
  const about = { Order: 'those that differ first, and the largest difference first' };
  return tableOf(`Comparison with ${tool}`, compared, comparedColumns(tool), about, ({ ours }) => ours);
}
