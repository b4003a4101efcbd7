// The tab of an event tree: its drawing, the hints for a new tree, and the buttons under it.
import { GitFork, ListTree, Plus, Split } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { keyOf, type Spot } from '../../../drawing/drawing';
import { branchesBelow, pathTo, placesOf, sequencesOf } from '../../../model/core/event-tree';
import { inHumanReliabilityView } from '../../../model/core/tree-view';
import type { EventTree } from '../../../model/kinds/types';
import { Canvas, type Highlight } from '../../kit/canvas/Canvas';
import type { CommandId } from '../../kit/command';
import { CommandButton } from '../../kit/CommandMenu';
import type { ElementProps } from '../../kit/feature';
import { drawingOf, useScene } from '../../kit/scene';
import { drawnInitiator, useCaseModel } from '../../state/case-model';
import { useView } from '../../state/view';
import { Select } from '../../ui/controls';

/** Highlights the path of the selected sequence. */
function highlightOf(tree: EventTree, selection: Spot | undefined): Highlight {
  const [parts, connectors] = [new Set<string>(), new Set<string>()];
  const end = selection?.end ? placesOf(tree).get(selection.id) : undefined;
  const path = end ? [placesOf(tree).get(tree.root.id)!, ...pathTo(end)] : [];
  for (const place of path) {
    const { id } = place.branch;
    parts.add(id);
    for (const heading of tree.headings) parts.add(keyOf({ id, through: heading.id }));
    // In the standard view, the line to a branch runs along the lines to the branches above it.
    // Those are its siblings whose first sequence has a lower number.
    const siblings = inHumanReliabilityView(tree) ? [place] : (place.parent?.children ?? []);
    for (const sibling of siblings) if (sibling.first <= place.first) connectors.add(sibling.branch.id);
  }
  return { parts, connectors };
}

/** A tree with more sequences has no room for a hint, and its analyst no longer needs one. */
const HINTS_UP_TO = 4;

function hintFor(tree: EventTree, selection: Spot | undefined): ReactNode {
  if (tree.headings.length === 0) {
    return (
      <>
        Press <kbd>H</kbd> to add the first heading (a top event, or function event): a barrier or system that may
        succeed or fail.
      </>
    );
  }
  const heading = tree.headings.find(({ id }) => id === selection?.id);
  if (!heading || inHumanReliabilityView(tree) || sequencesOf(tree).length > HINTS_UP_TO) return undefined;
  if (branchesBelow(tree.root).some(({ fork }) => fork?.heading === heading.id)) return undefined;
  return (
    <>
      No sequence forks here yet. Press <kbd>F</kbd> to fork them all, or first select the one line that should.
    </>
  );
}

/** A double click runs the first of these that applies. `end` is set on the end of a sequence. */
function doubleClickCommands({ end }: Spot): CommandId[] {
  return end ? ['collapse-branch', 'show-cutsets-of-sequence'] : ['go-to-fault-tree', 'edit-branch', 'rename'];
}

export function EventTreeView({ element: tree }: ElementProps<'eventTrees'>): ReactNode {
  const drawing = drawingOf(useScene(tree.id));
  const selection = useView((view) => view.selection);
  const chosen = useView((view) => view.initiatorId);
  const caseModel = useCaseModel();
  const initiators = caseModel.initiatorsByTree.get(tree.id) ?? [];
  const highlight = useMemo(() => highlightOf(tree, selection), [tree, selection]);
  const isHumanReliability = inHumanReliabilityView(tree);
  const hint = hintFor(tree, selection);
  return (
    <Canvas
      tab={tree.id}
      label={`Event tree ${tree.name}`}
      drawing={drawing}
      highlight={highlight}
      hint={hint}
      doubleClickCommands={doubleClickCommands}
    >
      <CommandButton id="add-heading" icon={Plus}>
        Heading
      </CommandButton>
      <CommandButton id="fork-all" icon={GitFork}>
        Fork all
      </CommandButton>
      <CommandButton id="human-reliability-view" icon={isHumanReliability ? ListTree : Split} className="view-switch">
        {isHumanReliability ? 'Standard view' : 'Human reliability view'}
      </CommandButton>
      {initiators.length > 1 && (
        <Select
          bare
          label="Initiating event whose results are drawn"
          value={drawnInitiator(caseModel, tree.id, chosen)!.id}
          options={initiators.map(({ id, name }) => [id, `From ${name}`])}
          onChange={(initiatorId) => useView.setState({ initiatorId })}
        />
      )}
    </Canvas>
  );
}
