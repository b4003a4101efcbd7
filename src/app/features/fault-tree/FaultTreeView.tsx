// The tab of a fault tree: its drawing, with the path of the chosen cutset highlighted, and the buttons under it.
import { CirclePlus, GitMerge } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { FaultTreeDrawing } from '../../../drawing/fault-tree/layout';
import { Canvas } from '../../kit/canvas/Canvas';
import { DraggingContext, type Dragging } from '../../kit/canvas/PartView';
import type { CommandId } from '../../kit/command';
import { CommandButton } from '../../kit/CommandMenu';
import type { ElementProps } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { drawingOf, useScene } from '../../kit/scene';
import { currentProject } from '../../state/document';
import { NO_IDS, useView } from '../../state/view';
import { moveUnder } from './clipboard-commands';
import { cutsetPath } from './cutset-path';
import { faultTreeContext } from './drawing';

/** This bar appears while the tree is shown under the boundary conditions of one sequence, which is `scene.seenBy`. */
const SeenByBar = lazyComponent(async () => (await import('./SeenByBar')).SeenByBar);

const DRAGGING: Dragging = {
  // A slot is an input of a gate, so only the top gate has none.
  canDrag: ({ slot }) => slot !== undefined,
  canDrop: ({ id }) => id in currentProject().gates,
  drop: (dragged, { id }) => moveUnder(dragged, id),
};

/** A double click runs the first of these that applies. */
const doubleClickCommands = (): CommandId[] => ['follow-transfer', 'edit-event', 'expand-gate', 'rename'];

export function FaultTreeView({ element: top }: ElementProps<'gates'>): ReactNode {
  const scene = useScene(top.id);
  const drawing = drawingOf(scene) as FaultTreeDrawing;
  const failed = useView((view) => view.cutset?.events);
  const highlight = useMemo(() => {
    const keys = failed ? cutsetPath(faultTreeContext(scene), drawing.occurrences, failed) : NO_IDS;
    return { parts: keys, connectors: keys };
  }, [scene, drawing, failed]);
  const hint = top.inputs.length === 0 && (
    <>
      Press <kbd>E</kbd> to add an event under the top gate, or <kbd>A</kbd> or <kbd>O</kbd> for an AND or OR gate.{' '}
      <kbd>T</kbd> changes its type.
    </>
  );
  return (
    <DraggingContext value={DRAGGING}>
      {scene.seenBy && <SeenByBar scene={scene} />}
      <Canvas
        tab={top.id}
        label={`Fault tree ${top.name}`}
        drawing={drawing}
        highlight={highlight}
        hint={hint}
        doubleClickCommands={doubleClickCommands}
      >
        <CommandButton id="add-event" icon={CirclePlus}>
          Event
        </CommandButton>
        <CommandButton id="add-gate" icon={GitMerge}>
          Gate
        </CommandButton>
      </Canvas>
    </DraggingContext>
  );
}
