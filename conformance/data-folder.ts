import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readModel } from '../src/formats/read-model';
import { cached } from '../src/model/base/maps';
import type { Project } from '../src/model/core/project';

export const DATA_FOLDER = resolve(process.env.BRANCHPOINT_DATA ?? '../shared/data');

/** The public models are no part of the project, so their absence is said plainly and is no failure. */
export function hasData(consequence: string): boolean {
  if (existsSync(DATA_FOLDER)) return true;
  console.log(`The public models are not in ${DATA_FOLDER}, so ${consequence}. Set BRANCHPOINT_DATA to their folder.`);
  return false;
}

export function readTable(path: string): Record<string, string>[] {
  const [header, ...rows] = readFileSync(join(DATA_FOLDER, path), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

/** The SAPHSOLVE files of the named event trees, or of all. */
export function plantFiles(...trees: string[]): string[] {
  return readdirSync(join(DATA_FOLDER, 'pwr'))
    .filter((name) => name.endsWith('.JSInp') && (trees.length === 0 || trees.includes(name.split('_et_')[0])))
    .map((name) => `pwr/${name}`);
}

export function readProject(...paths: string[]): Project {
  return readModel(paths.map((name) => ({ name, bytes: readFileSync(join(DATA_FOLDER, name)) }))).project;
}

const models = new Map<string, Project>();

/** Gives the same object for a file each time, so that checks can share its results. */
export function sharedProject(path: string): Project {
  return cached(models, path, () => readProject(path));
}
