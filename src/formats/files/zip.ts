// Unpacks a zip of a model's files in memory. The names in it are never used as paths, so none can reach the disk.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { ModelError } from '../../model/base/model-error';
import { FileError } from './file-error';
import { MAX_MEGABYTES, overLimit } from './limits';
import { MAX_FILES, type InputFile } from './text';

/**
 * The zip is unpacked this many bytes at a time. That gives at most 17 MB, so a zip that understates its sizes is found
 * out early.
 */
const PIECE_BYTES = 1 << 14;

/** A file that is not `wanted` is listed with no content. */
export function unpack(zip: InputFile, wanted: (name: string) => boolean): InputFile[] {
  try {
    const sizes = statedSizes(zip);
    const contents = inflate(zip.bytes, new Map([...sizes].filter(([name]) => wanted(name))));
    return [...sizes.keys()].map((name) => ({
      name: `${zip.name}/${name}`,
      bytes: contents.get(name) ?? new Uint8Array(),
      inFolder: true,
    }));
  } catch (error) {
    if (error instanceof ModelError) throw error;
    throw new FileError({ file: zip.name }, 'it is a zip that is damaged, or protected by a password');
  }
}

/** Reads only the zip's directory, so one that is too large is refused before anything is unpacked. */
function statedSizes({ name: file, bytes }: InputFile): Map<string, number> {
  const sizes = new Map<string, number>();
  let [total, count] = [0, 0];
  // The filter is shown each entry of the directory, and accepts none.
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (++count > MAX_FILES) throw overLimit({ file }, 'it', MAX_FILES, 'files');
      total += originalSize;
      if (total > MAX_MEGABYTES * 2 ** 20) throw overLimit({ file }, 'unpacked, it', MAX_MEGABYTES, 'MB');
      if (sizes.has(name)) throw new FileError({ file }, `it holds "${name}" twice`);
      if (!/[/\\]$/.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function inflate(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  const unzip = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined || contents.has(entry.name)) return;
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error;
      // This throws if the file is longer than the directory says.
      content.set(piece, filled);
      filled += piece.length;
      if (isLast && filled === size) contents.set(entry.name, content);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  if (contents.size < sizes.size) throw new Error('a file is shorter than the directory says');
  return contents;
}
