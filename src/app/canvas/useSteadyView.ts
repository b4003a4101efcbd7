import { useReactFlow, useReactFlowStoreApi, type Viewport } from '@xyflow/react';
import { useLayoutEffect, useRef } from 'react';
import type { Drawing, Spot } from '../../diagram/drawing';
import { showing } from './viewport';

/** Keeps what is being edited where it is while the tree is laid out again, and brings a new selection into view. */
export function useSteadyView(drawing: Drawing, selection: Spot | undefined): void {
  const flow = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();
  const before = useRef({ drawing, selection });
  useLayoutEffect(() => {
    const old = before.current;
    before.current = { drawing, selection };
    const start = flow.getViewport();
    let viewport: Viewport = start;
    // An event tree grows right and down, so only a fault tree shifts.
    if (old.drawing !== drawing && drawing.header.length === 0) {
      const anchors = [selection, old.selection].flatMap((spot) => [spot, spot && drawing.neighbour(spot, 'up')]);
      for (const spot of [...anchors, drawing.neighbour(undefined, 'up')]) {
        const [was, is] = [spot && old.drawing.find(spot), spot && drawing.find(spot)];
        if (!was || !is) continue;
        viewport = { ...start, x: start.x + (was.x - is.x) * start.zoom, y: start.y + (was.y - is.y) * start.zoom };
        break;
      }
    }
    const part = selection && selection !== old.selection ? drawing.find(selection) : undefined;
    if (part) viewport = showing(drawing, part, viewport, viewportStore.getState());
    if (viewport.x !== start.x || viewport.y !== start.y) void flow.setViewport(viewport);
  }, [drawing, selection, flow, viewportStore]);
}
