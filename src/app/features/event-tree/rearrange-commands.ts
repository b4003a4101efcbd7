// Commands that move, copy and delete parts of an event tree.
import { describeSequences } from '../../../model/core/event-tree';
import { inHumanReliabilityView } from '../../../model/core/tree-view';
import { completeFork, deleteBranch, pasteOnward } from '../../../model/edits/branches';
import { duplicateEventTree, setHumanReliabilityView } from '../../../model/edits/event-trees';
import { deleteHeading, moveHeading } from '../../../model/edits/headings';
import type { CopiedBranch } from '../../../model/edits/stale-copy';
import { commandGroup, editAction, type Command } from '../../kit/command';
import { addAndName } from '../../kit/naming';
import { projectClipboard } from '../../state/clipboard';
import { edit } from '../../state/document';
import { select } from '../../state/view';
import { notify } from '../../ui/notices';
import { IN_EVENT_TREE, selectedBranch } from './selection';

const clipboard = projectClipboard<CopiedBranch>();

function moveCommand(step: -1 | 1, side: string): Command {
  return {
    label: `Move the heading ${side}`,
    keys: [step < 0 ? 'Alt+ArrowLeft' : 'Alt+ArrowRight'],
    action: ({ tree, heading }) =>
      heading &&
      tree?.headings[tree.headings.indexOf(heading) + step] &&
      editAction(`Move ${heading.name}`, (draft) => moveHeading(draft, heading.id, step)),
  };
}

export const REARRANGE_COMMANDS = commandGroup(IN_EVENT_TREE, {
  'move-heading-left': moveCommand(-1, 'left'),
  'move-heading-right': moveCommand(1, 'right'),
  'copy-onward': {
    label: 'Copy the subtree',
    keys: ['Mod+C'],
    action: ({ project, place }) =>
      place &&
      (() => {
        clipboard.write({ project, place });
        notify(`Copied ${describeSequences(place)}. Paste on another branch.`);
      }),
  },
  'paste-onward': {
    label: 'Paste over the subtree',
    keys: ['Mod+V'],
    action: ({ place }) => {
      const copied = clipboard.read();
      return place && copied && editAction('Paste', (draft) => pasteOnward(draft, place.branch.id, copied));
    },
  },
  'complete-fork': {
    label: 'Put back the missing states',
    action: (context) => {
      const { parent, heading } = selectedBranch(context) ?? {};
      return (
        parent &&
        parent.children.length < heading!.states.length &&
        editAction('Put back the missing states', (draft) => completeFork(draft, parent.branch.id))
      );
    },
  },
  'delete-branch': {
    deletes: true,
    label: 'Delete the branch',
    keys: ['Delete', 'Backspace'],
    action: (context) => {
      const place = selectedBranch(context);
      return (
        place &&
        editAction(
          'Delete the branch',
          (draft) => deleteBranch(draft, place.branch.id),
          (id) => select({ id }),
        )
      );
    },
  },
  'delete-heading': {
    deletes: true,
    label: 'Delete the heading',
    keys: ['Delete', 'Backspace'],
    action: ({ heading }) =>
      heading &&
      editAction(
        `Delete ${heading.name}`,
        (draft) => deleteHeading(draft, heading.id),
        () => select(undefined),
      ),
  },
  'human-reliability-view': {
    label: 'Switch the human reliability view on or off',
    labelIn: ({ tree }) => tree && `${inHumanReliabilityView(tree) ? 'Leave' : 'Show'} the human reliability view`,
    keys: ['V'],
    action: ({ tree }) =>
      tree &&
      (() =>
        edit('Change the view', (draft) => setHumanReliabilityView(draft, tree.id, !inHumanReliabilityView(tree)))),
  },
  'duplicate-tree': {
    label: 'Duplicate the event tree',
    onCanvas: false,
    action: ({ tree }) =>
      tree &&
      (() =>
        addAndName('Duplicate the event tree', (draft) => ({ id: duplicateEventTree(draft, tree.id) }), {
          inPlace: false,
        })),
  },
});
