import type { Sheet } from '../../../drawing/sheets/frame';
import { writeSvg, type SheetOptions } from '../../../drawing/sheets/svg';
import { describeSettings } from '../../../formats/labels/results';
import { ModelError } from '../../../model/base/model-error';
import { elementOf } from '../../../model/core/project';
import { tabTitle } from '../../kit/navigation';
import { tabPageOf } from '../../kit/registry';
import { currentScene, drawingOf, type Scene } from '../../kit/scene';
import { download } from '../../services/download';
import { pngOf } from '../../services/png';

/** What browsers allow a canvas. */
const MAX_SIDE = 16_384;
const MAX_PIXELS = 2 ** 27;

function optionsOf({ project, tab, caseId, run }: Scene): SheetOptions {
  const label = elementOf(project, tab)?.label;
  const prefix = tabPageOf(project, tab).drawing!.titlePrefix ?? '';
  const chosen = caseId === undefined ? undefined : project.cases[caseId];
  return {
    title: `${prefix}${tabTitle(project, tab)}${label ? `: ${label}` : ''}`,
    caption: `${project.name}${chosen ? `, case ${chosen.name}` : ''}${run ? `; ${describeSettings(run.settings)}` : ''}.`,
  };
}

function svgOf(scene: Scene): Sheet & { name: string } {
  const name = `${scene.project.name} ${tabTitle(scene.project, scene.tab)}`;
  return { ...writeSvg(drawingOf(scene), optionsOf(scene)), name };
}

export function exportSvg(scene: Scene): void {
  const { svg, name } = svgOf(scene);
  download(new Blob([svg], { type: 'image/svg+xml' }), name, '.svg');
}

export async function exportPng(scene: Scene): Promise<void> {
  const sheet = svgOf(scene);
  const { width, height, name } = sheet;
  const scale = Math.min(3, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  if (scale < 1)
    throw new ModelError('This tree is too large for one PNG. Export it as SVG, print it, or collapse parts of it.');
  download(await pngOf(sheet, scale), name, '.png');
}

/** The browser's own Print command then prints the open tree too. */
export function watchPrinting(): void {
  const container = document.querySelector('#print')!;
  window.addEventListener('beforeprint', () => {
    const scene = currentScene();
    const sheets = scene ? tabPageOf(scene.project, scene.tab).drawing!.print(scene, optionsOf(scene)) : [];
    container.replaceChildren(
      ...sheets.map(({ svg }) => new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement),
    );
  });
  window.addEventListener('afterprint', () => container.replaceChildren());
}
