// Commands that define the headings, branches and sequences of an event tree: their states, logic and consequences.
import { Minus, Network, Pencil, Tag } from 'lucide-react';
import { startsFromGate } from '../../../model/analysis/links';
import { describeSequences, headingKindOf, placesOf } from '../../../model/core/event-tree';
import { passThrough } from '../../../model/edits/branches';
import { addState } from '../../../model/edits/headings';
import type { Id } from '../../../model/kinds/types';
import { commandGroup, editAction } from '../../kit/command';
import { reveal } from '../../kit/navigation';
import { currentProject } from '../../state/document';
import { select } from '../../state/view';
import {
  askForBranch,
  askForConsequence,
  askForFrequency,
  askForStateName,
  askForUnit,
  askToAttach,
  conditionOf,
} from './prompts';
import { IN_EVENT_TREE, isEnd, isHeading, selectedBranch, selectedInitiator } from './selection';

export const DEFINE_COMMANDS = commandGroup(IN_EVENT_TREE, {
  'edit-branch': {
    label: 'Edit the number or logic…',
    keys: ['Enter'],
    handle: { icon: Pencil, shown: ({ place }) => place },
    action: (context) => {
      const [place, initiator] = [selectedBranch(context), selectedInitiator(context)];
      if (initiator) {
        // An initiating event that continues other trees takes its frequency from them.
        const hasOwnFrequency = !initiator.links?.length || startsFromGate(context.project, initiator);
        return hasOwnFrequency && (() => askForFrequency(initiator));
      }
      // A branch of a k-of-n heading, which counts working units, has no number or logic of its own.
      return place && conditionOf(place).working === undefined && (() => askForBranch(place));
    },
  },
  'pass-through': {
    label: 'Pass through instead',
    keys: ['P'],
    handle: { icon: Minus },
    action: (context) => {
      const place = selectedBranch(context);
      if (!place) return undefined;
      const { id: through, name } = place.heading!;
      return editAction(
        `Pass through ${name}`,
        (draft) => passThrough(draft, place.branch.id),
        (id) => select({ id, through }),
      );
    },
  },
  attach: {
    label: 'Attach a fault tree or event…',
    labelIn: ({ heading }) => heading?.units && 'Add a unit…',
    keys: ['A'],
    handle: { icon: Network, shown: isHeading },
    action: ({ heading }) => heading && (() => askToAttach(heading)),
  },
  'add-unit': {
    label: 'Add a k-of-n unit from a list of events…',
    keys: ['U'],
    action: ({ heading }) => heading && (() => askForUnit(heading)),
  },
  'add-state': {
    label: 'Add a state',
    keys: ['S'],
    action: (context) => {
      const [place, heading] = [selectedBranch(context), context.heading ?? selectedBranch(context)?.heading];
      if (!heading || headingKindOf(heading) === 'k-of-n') return undefined;
      const nameNewState = (state: Id): void => {
        const places = [...placesOf(currentProject().eventTrees[context.tree!.id]).values()];
        // This is the new state's branch at the selected fork, or at the first fork if the heading was selected.
        const added = places.find(
          (each) => each.state?.id === state && (!place || each.parent!.branch.id === place.parent!.branch.id),
        );
        if (!added) return;
        reveal({ id: added.branch.id });
        askForStateName(added);
      };
      return editAction('Add a state', (draft) => addState(draft, heading.id), nameNewState);
    },
  },
  'rename-state': {
    label: 'Rename the state…',
    keys: ['F2'],
    action: (context) => selectedBranch(context) && (() => askForStateName(context.place!)),
  },
  consequence: {
    label: 'Give a consequence…',
    labelIn: ({ place }) => place?.branch.fork && `Give a consequence to ${describeSequences(place)}…`,
    keys: ['C', 'Enter'],
    handle: { icon: Tag, shown: isEnd },
    action: ({ place }) => place && (() => askForConsequence(place)),
  },
});
