// The header and the scroll bars, which lie over a drawing and follow its viewport.
import { useReactFlow, useViewport, useViewportStore } from '@xyflow/react';
import type { CSSProperties, ReactNode } from 'react';
import type { Drawing } from '../../../drawing/drawing';

const MIN_THUMB_PIXELS = 28;

/** An event tree's headings move sideways with the tree, but never up or down. */
export function FixedHeader({ children }: { children: ReactNode }): ReactNode {
  const { x, zoom } = useViewport();
  return (
    <div className="fixed-header" style={{ transform: `translateX(${x}px) scale(${zoom})` }}>
      {children}
    </div>
  );
}

/** A mouse wheel is too slow for thousands of sequences, and most wheels cannot scroll sideways. */
export function Scrollbar({ drawing, axis }: { drawing: Drawing; axis: 'x' | 'y' }): ReactNode {
  const flow = useReactFlow();
  const viewport = useViewport();
  const side = axis === 'x' ? 'width' : 'height';
  const shown = useViewportStore((state) => state[side]);
  const whole = drawing[side] * viewport.zoom;
  // The thumb takes the same share of its track as the view does of the drawing.
  const thumbPixels = Math.max(MIN_THUMB_PIXELS, (shown * shown) / whole);
  if (shown === 0 || whole <= shown) return null;
  return (
    <input
      type="range"
      className={axis === 'x' ? 'scrollbar across' : 'scrollbar'}
      aria-label={axis === 'x' ? 'Scroll the tree sideways' : 'Scroll the tree'}
      tabIndex={-1}
      style={{ '--thumb': `${thumbPixels}px` } as CSSProperties}
      min={0}
      max={Math.ceil(whole - shown)}
      value={Math.round(-viewport[axis])}
      onChange={(event) => void flow.setViewport({ ...viewport, [axis]: -event.target.valueAsNumber })}
    />
  );
}
