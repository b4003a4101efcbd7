import { useReactFlow, useReactFlowStoreApi, type Viewport } from '@xyflow/react';
import { useLayoutEffect, useRef } from 'react';
import { keyOf, type Drawing, type Part, type Spot } from '../../../drawing/drawing';
import { hasHeader, viewportShowing } from './viewport';

/** Identifies a part together with its left neighbour, so that the text changes when an edit moves the part. */
function placeInOrder(drawing: Drawing, { spot }: Part): string {
  return `${keyOf(spot)} after ${drawing.neighbour(spot, 'left')?.id}`;
}

/** Keeps the part being edited still while the tree is laid out again, and brings a new selection into view. */
export function useSteadyView(drawing: Drawing, selection: Spot | undefined): void {
  const flow = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();
  const before = useRef({ drawing, selection });
  useLayoutEffect(() => {
    const old = before.current;
    before.current = { drawing, selection };
    const start = flow.getViewport();
    let viewport: Viewport = start;
    // An event tree only grows to the right and downwards, so only the other drawings need holding still.
    if (old.drawing !== drawing && !hasHeader(drawing)) {
      // The first of these that both drawings have is held still: the selection or its parent, the earlier selection or
      // its parent, or else the root.
      const anchors = [selection, old.selection].flatMap((spot) => [spot, spot && drawing.neighbour(spot, 'up')]);
      const root = drawing.neighbour(undefined, 'up');
      for (const spot of [...anchors, root]) {
        const [was, is] = [spot && old.drawing.find(spot), spot && drawing.find(spot)];
        // A part that the edit has moved cannot be held still, or the rest of the tree would jump instead.
        if (!was || !is || placeInOrder(old.drawing, was) !== placeInOrder(drawing, is)) continue;
        viewport = { ...start, x: start.x + (was.x - is.x) * start.zoom, y: start.y + (was.y - is.y) * start.zoom };
        break;
      }
    }
    const part = selection && selection !== old.selection ? drawing.find(selection) : undefined;
    if (part) viewport = viewportShowing(drawing, part, viewport, viewportStore.getState());
    if (viewport.x !== start.x || viewport.y !== start.y) void flow.setViewport(viewport);
  }, [drawing, selection, flow, viewportStore]);
}
