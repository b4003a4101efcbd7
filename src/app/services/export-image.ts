// Saves a drawing or a plot as an image file.
import type { Sheet } from '../../drawing/sheets/frame';
import { download } from './download';

const svgFile = (svg: string): Blob => new Blob([svg], { type: 'image/svg+xml' });

export function downloadSvg({ svg }: Sheet, name: string): void {
  download(svgFile(svg), name, '.svg');
}

/** `scale` is the number of pixels to each unit of the drawing. */
export async function downloadPng({ svg, width, height }: Sheet, name: string, scale = 3): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(svg));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(await canvas.convertToBlob(), name, '.png');
}
