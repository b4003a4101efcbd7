// Event trees, with their headings, branches and sequences.
import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { initiatingEventOf } from '../../../drawing/event-tree/context';
import { plural } from '../../../model/base/names';
import { pathTo, sequencesOf } from '../../../model/core/event-tree';
import type { Place } from '../../../model/core/places';
import type { Project } from '../../../model/core/project';
import { addEventTree } from '../../../model/edits/event-trees';
import { CommandButton } from '../../kit/CommandMenu';
import type { ElementProps, Feature } from '../../kit/feature';
import { ElementInspector } from '../../kit/fields/InspectorPage';
import { addNew } from '../../kit/naming';
import { openTab } from '../../kit/navigation';
import { caseModelOf, drawnInitiator } from '../../state/case-model';
import { useProject } from '../../state/document';
import { expand, useView } from '../../state/view';
import { BranchInspector, PassThroughInspector, SequenceInspector } from './BranchInspectors';
import { DEFINE_COMMANDS } from './define-commands';
import { EVENT_TREE_DRAWING } from './drawing';
import { EventTreeView } from './EventTreeView';
import { FORK_COMMANDS } from './fork-commands';
import { HeadingInspector } from './HeadingInspector';
import { NAVIGATION_COMMANDS } from './navigation-commands';
import { REARRANGE_COMMANDS } from './rearrange-commands';

function EventTreeFields({ element: tree }: ElementProps<'eventTrees'>): ReactNode {
  return (
    <>
      <p className="hint">
        {plural(tree.headings.length, 'heading')}, {plural(sequencesOf(tree).length, 'sequence')}
      </p>
      <div className="row">
        <CommandButton id="duplicate-tree">Duplicate</CommandButton>
        <CommandButton id="add-initiatingEvents">Add an initiating event</CommandButton>
      </div>
    </>
  );
}

/** The inspector of a heading, or of the part of a branch's line that `spot` picks out. */
function PartInspector({ spot, place: found }: { spot: Spot; place: Place }): ReactNode {
  const project = useProject();
  const [caseId, initiatorId] = [useView((view) => view.caseId), useView((view) => view.initiatorId)];
  if (found.kind !== 'branch') return found.kind === 'heading' && <HeadingInspector heading={found.heading} />;
  const { place } = found;
  const passed = place.tree.headings.find(({ id }) => id === spot.through);
  if (passed) return <PassThroughInspector place={place} heading={passed} />;
  if (spot.end) return <SequenceInspector place={place} />;
  if (place.parent) return <BranchInspector place={place} />;
  // The start of a tree stands for the initiating event that is drawn there, or for the tree itself if it has none.
  const shown = drawnInitiator(caseModelOf(project, caseId), place.tree.id, initiatorId);
  return <ElementInspector id={(initiatingEventOf(project, place.tree.id, shown) ?? place.tree).id} />;
}

/** Shows a heading or a branch, and expands whatever hides the branch. */
function revealPart(_: Project, spot: Spot, found: Place): boolean {
  if (found.kind === 'element') return false;
  const { tree } = found.kind === 'heading' ? found : found.place;
  const above = found.kind === 'branch' ? pathTo(found.place).map(({ parent }) => parent.branch.id) : [];
  openTab(tree.id, spot);
  expand(tree.id, above);
  return true;
}

export const eventTrees = {
  kinds: {
    eventTrees: {
      listTitle: 'Event trees',
      Fields: EventTreeFields,
      Sheet: EventTreeView,
      drawing: EVENT_TREE_DRAWING,
      add: () => addNew('eventTrees', addEventTree),
    },
  },
  commands: { ...FORK_COMMANDS, ...DEFINE_COMMANDS, ...NAVIGATION_COMMANDS, ...REARRANGE_COMMANDS },
  PartInspector,
  reveal: revealPart,
} satisfies Feature;
