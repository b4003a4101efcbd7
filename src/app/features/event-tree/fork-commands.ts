// Commands that add headings to an event tree, and fork its sequences at them.
import { GitFork, Plus } from 'lucide-react';
import type { Spot } from '../../../drawing/drawing';
import { findBranch, type BranchPlace } from '../../../model/core/event-tree';
import type { Project } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import { forkAll, forkBranch } from '../../../model/edits/branches';
import { addHeading } from '../../../model/edits/headings';
import type { Heading, Id } from '../../../model/kinds/types';
import { commandGroup, editAction, type CommandContext } from '../../kit/command';
import { addAndName, askForName } from '../../kit/naming';
import { reveal } from '../../kit/navigation';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { select } from '../../state/view';
import { IN_EVENT_TREE, isEnd, isHeading } from './selection';

/**
 * The heading at which the selected line can fork next: the one at which it is selected as a pass-through, or else the
 * one after its own. There is none if the line forks there already.
 */
function nextHeading({ place, selection }: CommandContext): Heading | undefined {
  if (!place || selection!.end) return undefined;
  const { headings } = place.tree;
  const heading = headings.find(({ id }) => id === selection!.through) ?? headings[place.column + 1];
  return heading?.id === place.branch.fork?.heading ? undefined : heading;
}

/** Leaves the failure branch selected, so that a row of barriers can be drawn by pressing F and Enter in turn. */
function forkAtNewHeading({ tree, branch }: BranchPlace): void {
  // Edits that share this token make one undo step, so the fork and its name are undone together.
  const gesture = {};
  const fork = (draft: Project): Id => {
    const id = addHeading(draft, tree.id);
    forkBranch(draft, branch.id, id);
    return id;
  };
  const nameHeading = (heading: Id): void => {
    reveal({ id: findBranch(currentProject(), branch.id)!.children.at(-1)!.branch.id });
    askForName(heading, { gesture });
  };
  confirmedEdit('Fork at a new heading', fork, nameHeading, gesture);
}

/** Adds a heading after the selected one, or first if the initiating event is selected, or else last. */
function insertHeading(draft: Project, { project, tree, heading, selection }: CommandContext): Spot {
  const { id: treeId, headings, root } = tree!;
  const indexIfNoHeading = selection && selection.id in project.initiatingEvents ? 0 : undefined;
  const id = addHeading(draft, treeId, heading ? headings.indexOf(heading) + 1 : indexIfNoHeading);
  // A tree's first heading has only one line to fork, so it forks at once, unless that sequence is named or used.
  if (headings.length === 0 && !root.sequence?.name && usedBy(project, root.id).length === 0) forkAll(draft, id);
  return { id };
}

export const FORK_COMMANDS = commandGroup(IN_EVENT_TREE, {
  'add-heading': {
    label: 'Add a heading',
    keys: ['H'],
    handle: {
      icon: Plus,
      shown: ({ heading, project, selection }) => heading ?? project.initiatingEvents[selection?.id ?? ''],
    },
    action: (context) => context.tree && (() => addAndName('Add a heading', (draft) => insertHeading(draft, context))),
  },
  fork: {
    label: 'Fork here',
    labelIn: (context) => {
      const isOnPassThrough = context.selection?.through !== undefined;
      const heading = isOnPassThrough ? undefined : nextHeading(context);
      return heading && `Fork at ${heading.name}`;
    },
    keys: ['F'],
    handle: { icon: GitFork, shown: ({ selection }) => selection?.through },
    action: (context) => {
      const heading = nextHeading(context);
      const fork = (draft: Project): Id => forkBranch(draft, context.place!.branch.id, heading!.id);
      return heading && editAction(`Fork at ${heading.name}`, fork, (id) => select({ id }));
    },
  },
  'fork-all': {
    label: 'Fork every sequence',
    keys: ['Shift+F', 'F'],
    handle: { icon: GitFork, shown: isHeading },
    action: (context) => {
      const heading = context.heading ?? nextHeading(context);
      if (!heading) return undefined;
      return editAction(
        `Fork every sequence at ${heading.name}`,
        (draft) => forkAll(draft, heading.id),
        () => select({ id: heading.id }),
      );
    },
  },
  'fork-at-new-heading': {
    label: 'Fork at a new heading',
    keys: ['F'],
    handle: { icon: GitFork, shown: isEnd },
    action: (context) => {
      const { place } = context;
      return place && !place.branch.fork && !nextHeading(context) && (() => forkAtNewHeading(place));
    },
  },
  'fork-everywhere': {
    label: 'Fork every sequence at every heading',
    onCanvas: false,
    action: ({ tree }) =>
      Boolean(tree?.headings.length) &&
      editAction('Fork everywhere', (draft) => tree!.headings.forEach(({ id }) => forkAll(draft, id))),
  },
});
