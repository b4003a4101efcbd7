import type { ReactNode } from 'react';
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { select } from '../../state/view';
import { openHelp, useHelp } from '../../ui/help';

const ManualPanel = lazyComponent(async () => (await import('./ManualPanel')).ManualPanel);

export function Manual(): ReactNode {
  return useHelp(({ trail }) => trail.length > 0) && <ManualPanel />;
}

/** The parts of the page that can have a help link. */
const EXPLAINED = '.field, .check, .row, li, .table, .inspector, .results';

/** Explains the smallest such part that holds the focus, or else shows the contents. */
export function explainFocus(): void {
  for (let part = document.activeElement?.closest(EXPLAINED); part; part = part.parentElement?.closest(EXPLAINED)) {
    const link = part.querySelector<HTMLElement>('.help-link');
    if (link) return link.click();
  }
  openHelp('README.md');
}

function showSettings(): void {
  select(undefined);
  setTimeout(() =>
    document.querySelector('.help-link[href$="cutoff"]')?.parentElement?.querySelector('input')?.focus(),
  );
}

export const help = {
  commands: commandGroup(
    { menu: 'Help' },
    {
      manual: { label: 'Help', keys: ['F1'], action: () => explainFocus },
      tutorial: { label: 'Tutorial', action: () => () => openHelp('tutorial.md') },
      glossary: { label: 'Glossary', action: () => () => openHelp('glossary.md') },
      settings: { menu: 'Edit', label: 'Set the cutoff and other analysis settings', action: () => showSettings },
    },
  ),
  // A help link that is opened in a new tab arrives as ?help=TOPIC.
  start: () => {
    const topic = new URLSearchParams(location.search).get('help');
    if (topic === null) return;
    history.replaceState(null, '', location.pathname + location.hash);
    openHelp(topic);
  },
} satisfies Feature;
