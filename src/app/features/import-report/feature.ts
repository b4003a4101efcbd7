// The report of what an import brought in, changed and left out.
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';

export const importReports = {
  kinds: {
    importReports: {
      listTitle: 'Imports',
      Sheet: lazyComponent(async () => (await import('./ImportReportSheet')).ImportReportSheet),
      add: false,
    },
  },
} satisfies Feature;
