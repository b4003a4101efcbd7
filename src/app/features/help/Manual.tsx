// Opens the manual, from F1 or from the page's address. The manual itself is loaded only then.
import type { ReactNode } from 'react';
import { lazyComponent } from '../../kit/lazy';
import { openHelp, useHelp } from '../../ui/help';

const ManualPanel = lazyComponent(async () => (await import('./ManualPanel')).ManualPanel);

export function Manual(): ReactNode {
  return useHelp(({ trail }) => trail.length > 0) && <ManualPanel />;
}

/** The parts of the page that can have a help link. */
const EXPLAINED = '.field, .check, .row, li, .table, .inspector, .results, .modal';

/** Follows the help link that is nearest to the focus, or else shows the manual's contents. */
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
