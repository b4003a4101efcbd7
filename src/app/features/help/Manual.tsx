// All that the first page holds of the help: the place of the manual, and the ways to open it.
import type { ReactNode } from 'react';
import { lazyComponent } from '../../kit/lazy';
import { openHelp, useHelp } from '../../ui/help';

const ManualPanel = lazyComponent(async () => (await import('./ManualPanel')).ManualPanel);

export function Manual(): ReactNode {
  return useHelp(({ trail }) => trail.length > 0) && <ManualPanel />;
}

/** The parts of the page that can have a help link. */
const EXPLAINED = '.field, .check, .row, li, .table, .inspector, .results, .modal';

/** Explains the smallest such part that holds the focus, or else shows the contents. */
export function explainFocus(): void {
  for (let part = document.activeElement?.closest(EXPLAINED); part; part = part.parentElement?.closest(EXPLAINED)) {
    const link = part.querySelector<HTMLElement>('.help-link');
    if (link) return link.click();
  }
  openHelp('README.md');
}

/** A help link that is opened in a new tab arrives as ?help=TOPIC. */
export function followHelpAddress(): void {
  const topic = new URLSearchParams(location.search).get('help');
  if (topic === null) return;
  history.replaceState(null, '', location.pathname + location.hash);
  openHelp(topic);
}
