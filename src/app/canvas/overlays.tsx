// What lies over the tree and follows the view.
import { useReactFlow, useViewport, useViewportStore } from '@xyflow/react';
import type { CSSProperties, ReactNode } from 'react';
import type { Drawing } from '../../diagram/drawing';

/** It moves sideways with the tree, and never up or down. */
export function FixedHeader({ children }: { children: ReactNode }): ReactNode {
  const { x, zoom } = useViewport();
  return (
    <div className="fixed-header" style={{ transform: `translateX(${x}px) scale(${zoom})` }}>
      {children}
    </div>
  );
}

/** A wheel alone is too slow for thousands of sequences. */
export function Scrollbar({ drawing }: { drawing: Drawing }): ReactNode {
  const flow = useReactFlow();
  const viewport = useViewport();
  const height = useViewportStore((state) => state.height);
  const whole = drawing.height * viewport.zoom;
  if (whole <= height) return null;
  return (
    <input
      type="range"
      className="scrollbar"
      aria-label="Scroll the tree"
      tabIndex={-1}
      style={{ '--thumb': `${Math.max(28, (height * height) / whole)}px` } as CSSProperties}
      min={0}
      max={Math.ceil(whole - height)}
      value={Math.round(-viewport.y)}
      onChange={(event) => void flow.setViewport({ ...viewport, y: -event.target.valueAsNumber })}
    />
  );
}
