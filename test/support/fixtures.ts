import { readFileSync } from 'node:fs';
import { readModel } from '../../src/formats/read-model';

/** One of the small models that each show one pitfall. */
export function pitfallModel(name) {
  return readModel([{ name, bytes: readFileSync(`test/fixtures/pitfalls/${name}`) }]).project;
}

export const named = (elements, name) => Object.values(elements).find((each) => each.name === name);
