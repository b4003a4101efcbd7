// Time-dependent analysis: the Over time panel, the switch to time averages, and the mark of an enabling event.
import type { ReactNode } from 'react';
import { settingsOf } from '../../../model/analysis/request';
import { dataInUse } from '../../../model/numbers/common-cause';
import type { CommandContext } from '../../kit/command';
import type { Feature, FieldsProps } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { WithChosenResult } from '../../kit/results/ResultChoice';
import { quantify } from '../../services/runs';
import { edit, useProject } from '../../state/document';
import { useView } from '../../state/view';
import { Check } from '../../ui/controls';

const Panel = lazyComponent(async () => (await import('./TimePanel')).TimePanel);

/** Switches to time averages, in the chosen case if it has its own time setting, and otherwise in the project. */
function averageOverTime({ project }: CommandContext): (() => unknown) | false {
  const { caseId } = useView.getState();
  if (settingsOf(project, { case: caseId }).time === 'average') return false;
  return () => {
    edit('Use the time average', (draft) => {
      const own = draft.cases[caseId ?? '']?.settings;
      (own?.time ? own : draft.settings).time = 'average';
    });
    useView.setState({ resultsTab: 'time' });
    return quantify();
  };
}

function EnablerField({ element: event, update }: FieldsProps<'events'>): ReactNode {
  const project = useProject();
  if (event.type === 'house') return null;
  // The mark is offered only on an event with a failure rate, but one that is already set can always be cleared.
  if (!event.enabler && !('rate' in dataInUse(project, event).reliability)) return null;
  return (
    <Check
      label="Enabler: it allows a system failure, but never starts one"
      checked={event.enabler ?? false}
      onChange={(enabler) => update('Change the enabler mark', { enabler: enabler || undefined })}
    />
  );
}

export const time = {
  sections: { events: EnablerField },
  resultPanels: { time: { title: 'Over time', Panel: () => <WithChosenResult Panel={Panel} />, tall: true } },
  commands: { 'time-average': { menu: 'File', label: 'Use the time average', action: averageOverTime } },
} satisfies Feature;
