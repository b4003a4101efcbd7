// A sweep follows one result over a range of values of one parameter.
import { tidy } from '../../../model/numbers/values';
import type { CommandContext } from '../../kit/command';
import { CommandButton } from '../../kit/CommandMenu';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';

/** Sweeps the selected parameter from a tenth of its value to ten times it. A probability stops at 1. */
function addSweep({ project, selection }: CommandContext): void {
  const { id: parameter, value } = project.parameters[selection?.id ?? ''] ?? {};
  const range =
    typeof value === 'number' && value > 0
      ? { from: tidy(value / 10), to: value <= 1 ? Math.min(tidy(value * 10), 1) : tidy(value * 10) }
      : {};
  addNew('sweeps', { parameter, ...range });
}

export const sweeps = {
  kinds: {
    sweeps: {
      listTitle: 'Sweeps',
      Fields: lazyComponent(async () => (await import('./SweepFields')).SweepFields),
      Sheet: lazyComponent(async () => (await import('./SweepSheet')).SweepSheet),
      add: addSweep,
      addLabel: 'New sweep of a parameter',
    },
  },
  sections: { parameters: () => <CommandButton id="add-sweeps">Sweep this parameter</CommandButton> },
} satisfies Feature;
