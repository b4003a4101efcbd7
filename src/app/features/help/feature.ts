// The commands that open the manual, and one that leads to the analysis settings.
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { select } from '../../state/view';
import { openHelp } from '../../ui/help';
import { explainFocus } from './Manual';

/** Shows the project's inspector, and puts the focus in its Cutoff field, which is found by its help link. */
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
} satisfies Feature;
