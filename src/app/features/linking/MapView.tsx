// The project map, which draws the event trees and the links between them.
import type { ReactNode } from 'react';
import { ProjectMap } from '../../../drawing/project-map/layout';
import { projectMapSheets } from '../../../drawing/sheets/project-map';
import { Canvas } from '../../kit/canvas/Canvas';
import type { CommandId } from '../../kit/command';
import { CommandButton } from '../../kit/CommandMenu';
import type { DrawingDescription } from '../../kit/feature';
import { drawingOf, useScene, type Scene } from '../../kit/scene';
import { caseModelOf } from '../../state/case-model';
import { NO_IDS } from '../../state/view';
import { statusReader } from './map-status';

const NO_HIGHLIGHT = { parts: NO_IDS, connectors: NO_IDS };

const doubleClickCommands = (): CommandId[] => ['leave-map'];

function projectMap(scene: Scene, sheetHeight?: number): ProjectMap {
  const { links } = caseModelOf(scene.project, scene.caseId);
  return new ProjectMap(scene.project, links, statusReader(scene), sheetHeight);
}

export const MAP_DRAWING: DrawingDescription = {
  showsRunning: true,
  draw: projectMap,
  print: (scene, options) => projectMapSheets((sheetHeight) => projectMap(scene, sheetHeight), options),
};

export function MapView(): ReactNode {
  const scene = useScene(':map');
  const drawing = drawingOf(scene);
  const hint =
    Object.keys(scene.project.eventTrees).length === 0 && 'Event trees and the links between them are drawn here.';
  return (
    <Canvas
      tab=":map"
      label="Map of the trees"
      drawing={drawing}
      highlight={NO_HIGHLIGHT}
      hint={hint}
      doubleClickCommands={doubleClickCommands}
    >
      <CommandButton id="add-cases">Add a case</CommandButton>
    </Canvas>
  );
}
