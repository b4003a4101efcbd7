import type { ReactNode } from 'react';
import { Canvas } from '../canvas/Canvas';
import { CanvasBar } from '../canvas/CanvasBar';
import { drawingOf, useScene } from '../canvas/scene';
import { CommandButton } from '../commands/CommandMenu';
import { NOTHING } from '../store/view';

const NO_HIGHLIGHT = { parts: NOTHING, connectors: NOTHING };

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
