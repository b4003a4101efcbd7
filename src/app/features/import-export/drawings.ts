// Exports and prints the drawing that is shown.
import { writeSvg, type SheetOptions } from '../../../drawing/sheets/svg';
import { describeSettings } from '../../../formats/labels/results';
import { ModelError } from '../../../model/base/model-error';
import { elementOf } from '../../../model/core/project';
import { tabTitle } from '../../kit/navigation';
import { tabPageOf } from '../../kit/registry';
import { currentScene, drawingOf, type Scene } from '../../kit/scene';
import { downloadPng, downloadSvg } from '../../services/export-image';

/** The largest canvas that browsers allow. */
const MAX_SIDE = 16_384;
const MAX_PIXELS = 2 ** 27;
/** The pixels to each unit of the drawing, where the canvas allows that many. */
const BEST_SCALE = 3;

function optionsOf({ project, tab, caseId, run }: Scene): SheetOptions {
  const label = elementOf(project, tab)?.label;
  const prefix = tabPageOf(project, tab).drawing!.titlePrefix ?? '';
  const chosen = caseId === undefined ? undefined : project.cases[caseId];
  return {
    title: `${prefix}${tabTitle(project, tab)}${label ? `: ${label}` : ''}`,
    caption: `${project.name}${chosen ? `, case ${chosen.name}` : ''}${run ? `; ${describeSettings(run.settings)}` : ''}.`,
  };
}

/** Fills the page with the drawing's sheets as printing starts, so that the browser's own Print command works too. */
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

const fileName = ({ project, tab }: Scene): string => `${project.name} ${tabTitle(project, tab)}`;

export function exportSvg(scene: Scene): void {
  downloadSvg(writeSvg(drawingOf(scene), optionsOf(scene)), fileName(scene));
}

export function exportPng(scene: Scene): Promise<void> {
  const sheet = writeSvg(drawingOf(scene), optionsOf(scene));
  const { width, height } = sheet;
  const scale = Math.min(BEST_SCALE, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  if (scale < 1)
    throw new ModelError('This tree is too large for one PNG. Export it as SVG, print it, or collapse parts of it.');
  return downloadPng(sheet, fileName(scene), scale);
}
