import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../CommandMenu';

export function CanvasBar({ legend, children }: { legend: string; children: ReactNode }): ReactNode {
  return (
    <div className="canvas-bar">
      {children}
      <p className="hint">{legend}</p>
      <CommandButton id="zoom-out" icon={ZoomOut} />
      <CommandButton id="zoom-in" icon={ZoomIn} />
      <CommandButton id="fit" icon={Maximize} />
    </div>
  );
}
