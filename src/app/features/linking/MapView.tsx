import type { ReactNode } from 'react';
import { Canvas } from '../../kit/canvas/Canvas';
import { CanvasBar } from '../../kit/canvas/CanvasBar';
import { drawingOf, useScene } from '../../kit/scene';
import { CommandButton } from '../../kit/CommandMenu';
import { NO_IDS } from '../../state/view';

const NO_HIGHLIGHT = { parts: NO_IDS, connectors: NO_IDS };

export function MapView(): ReactNode {
  const scene = useScene(':map');
  const drawing = drawingOf(scene);
  const hint =
    Object.keys(scene.project.eventTrees).length === 0 && 'Event trees and the links between them are drawn here.';
  return (
    <>
      <Canvas tab=":map" label="Map of the trees" drawing={drawing} highlight={NO_HIGHLIGHT} hint={hint} />
      <CanvasBar legend={drawing.legend}>
        <CommandButton id="add-cases">Add a case</CommandButton>
      </CanvasBar>
    </>
  );
}
