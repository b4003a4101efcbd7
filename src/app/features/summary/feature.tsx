// Registers the Summary panel, which shows a model's totals and where they come from, and the offer to give a
// consequence to an imported model that has none.
import type { ReactNode } from 'react';
import { attributeOf } from '../../../model/analysis/event-groups';
import { elementsIn } from '../../../model/core/project';
import { setAttribute } from '../../../model/edits/attributes';
import { HAZARD, hazardsOf } from '../../../risk/summary';
import type { Feature, FieldsProps } from '../../kit/feature';
import { TextField } from '../../kit/fields/ElementFields';
import { lazyComponent } from '../../kit/lazy';
import { useProject } from '../../state/document';
import { useResults } from '../../state/results';
import { useStorage } from '../../state/stored-project';
import { useView } from '../../state/view';

const Offer = lazyComponent(async () => (await import('./ConsequenceOffer')).ConsequenceOffer);

/** A model from a file that has event trees, and neither a consequence nor a measure, can have no total. */
function Banner(): ReactNode {
  const { eventTrees, consequences, measures } = useProject();
  const imported = useStorage((state) => state.open?.source !== undefined);
  const declined = useView((view) => view.declinedTotal);
  const lacksEnds = elementsIn(consequences).length + elementsIn(measures).length === 0;
  return imported && lacksEnds && !declined && elementsIn(eventTrees).length > 0 && <Offer />;
}

function HazardField({ element, holder }: FieldsProps<'initiatingEvents'>): ReactNode {
  return (
    <TextField
      label="Hazard"
      placeholder={hazardsOf(useProject()).get(element.id)}
      value={attributeOf(element, HAZARD)}
      write={(draft, text) => setAttribute(holder(draft), HAZARD, text)}
    />
  );
}

const FEWEST_INITIATORS = 3;

/**
 * Watches for the first run with a total over at least `FEWEST_INITIATORS` initiating events. That opens the summary,
 * unless the analyst has left the Sequences panel, which is the default.
 */
function watchForFirstTotal(): void {
  const hasTotal = ({ run }: ReturnType<typeof useResults.getState>): boolean | undefined =>
    run?.rows.some((row) => row.kind === 'consequence' && row.byInitiatingEvent.length >= FEWEST_INITIATORS);
  useResults.subscribe((state, before) => {
    if (state.run === before.run || hasTotal(before) || !hasTotal(state)) return;
    if (useView.getState().resultsTab === 'sequences') useView.setState({ resultsTab: 'summary' });
  });
}

export const summary = {
  Banner,
  sections: { initiatingEvents: HazardField },
  resultPanels: {
    summary: {
      title: 'Summary',
      Panel: lazyComponent(async () => (await import('./SummaryPanel')).SummaryPanel),
      tall: true,
    },
  },
  commands: {
    'give-consequence': {
      menu: 'Edit',
      label: 'Give a consequence to every sequence without one…',
      action: ({ project }) =>
        elementsIn(project.eventTrees).length > 0 && (async () => (await import('./ConsequenceOffer')).askForTotal()),
    },
  },
  start: watchForFirstTotal,
} satisfies Feature;
