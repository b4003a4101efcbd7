// Follows Open-PSA's <include> and XInclude's <xi:include>. They can name only files that the user gave: nothing is
// read from a disk or a network here.
import { groupBy } from '../../../model/base/maps';
import { FileError } from '../../files/file-error';
import type { Finding } from '../../files/format';
import { MAX_DEPTH, MAX_ELEMENTS, overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { bodyOf, isDefinition, ROOT_TAGS } from '../common/elements';
import { attribute, unexpected } from './markup';

const MAX_CHAIN = 100;
/** One step of an XPointer's path, such as /define-gate[@name='TOP']. */
const STEP = /\/(\*|[\w.-]+)(?:\[@name\s*=\s*(?:'([^']*)'|"([^"]*)")\])?/gy;

function isInclude({ tag }: XmlElement): boolean {
  return tag === 'include' || tag.endsWith(':include');
}

/** The parts of a path, with "." and ".." worked out. */
function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && (part !== '' || parts.length === 0)) parts.push(part);
  }
  return parts;
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The elements that an XPointer selects. It must be a plain path, such as xpointer(/opsa-mef/*). */
function selected(include: XmlElement, pointer: string, root: XmlElement): XmlElement[] {
  const path = /^xpointer\((.+)\)$/s.exec(pointer)?.[1].trim() ?? '';
  const steps = [...path.matchAll(STEP)];
  if (steps.length === 0 || steps.map(([step]) => step).join('') !== path)
    throw new FileError(include, `the pointer "${pointer}" is not a plain path such as xpointer(/opsa-mef/*)`);
  let found = [root];
  for (const [at, [, tag, single, double]] of steps.entries()) {
    const name = (single ?? double) as string | undefined;
    found = (at === 0 ? found : found.flatMap(bodyOf)).filter(
      (each) => (tag === '*' || each.tag === tag) && (name === undefined || each.attributes.name?.trim() === name),
    );
  }
  if (found.length === 0) throw new FileError(include, `the pointer "${pointer}" selects nothing in ${root.file}`);
  return found;
}

class Includes {
  /** The documents that an include names, and whether each stays a file of the model in its own right. */
  readonly included = new Map<XmlElement, boolean>();
  private readonly byPath: Map<string, XmlElement[]>;
  private readonly byName: Map<string | undefined, XmlElement[]>;
  private readonly done = new Set<XmlElement>();
  /** The chain of documents that are being expanded. */
  private readonly open: XmlElement[] = [];
  private copied = 0;

  constructor(
    documents: readonly XmlElement[],
    private readonly findings: Finding[],
  ) {
    this.byPath = groupBy(documents, ({ file }) => partsOf(file).join('/'));
    this.byName = groupBy(documents, ({ file }) => partsOf(file).at(-1)?.toLowerCase());
  }

  /** Replaces each include in `document` by what it names. */
  expand(document: XmlElement): void {
    if (this.done.has(document)) return;
    this.open.push(document);
    // The list grows as the loop goes, until it has every element.
    const all = [document];
    for (const parent of all) {
      for (const child of parent.children) if (!isInclude(child)) all.push(child);
      if (!parent.children.some(isInclude)) continue;
      const atTop = parent === document && ROOT_TAGS.has(parent.tag);
      parent.children = parent.children.flatMap((child) => (isInclude(child) ? this.contentOf(child, atTop) : child));
    }
    this.open.pop();
    this.done.add(document);
  }

  private contentOf(include: XmlElement, atTop: boolean): XmlElement[] {
    const { parse = 'xml', xpointer } = include.attributes;
    if (parse.trim() !== 'xml') throw unexpected(include, `with parse="${parse}"`);
    const target = this.fileOf(include);
    if (this.open.includes(target)) {
      const chain = [...this.open.slice(this.open.indexOf(target)), target].map(({ file }) => file);
      throw new FileError(include, `the files include each other: ${chain.join(' → ')}`);
    }
    if (this.open.length > MAX_CHAIN) throw overLimit(include, 'a chain of includes', MAX_CHAIN, 'files');
    this.expand(target);
    const whole = ROOT_TAGS.has(target.tag) ? bodyOf(target) : [target];
    const takesAll =
      xpointer === undefined || /^xpointer\(\/(?:opsa-mef|open-psa|\*)(?:\/\*)?\)$/.test(xpointer.trim());
    const content =
      takesAll && (xpointer === undefined || ROOT_TAGS.has(target.tag))
        ? whole
        : selected(include, xpointer!.trim(), target);
    // A whole file of definitions stays a file of the model, so it is read once, however many files include it.
    const stays = atTop && content === whole && (ROOT_TAGS.has(target.tag) || isDefinition(target));
    this.included.set(target, stays || this.included.get(target) === true);
    if (stays) return [];
    this.copied += content.length;
    if (this.copied > MAX_ELEMENTS) throw tooLarge(include);
    return content;
  }

  private fileOf(include: XmlElement): XmlElement {
    const written =
      include.tag === 'include' && !include.attributes.href ? attribute(include, 'file') : attribute(include, 'href');
    const paths = [written, decoded(written)].map((path) =>
      partsOf(/^(?:[\\/]|\w+:)/.test(path) ? path : [...partsOf(include.file).slice(0, -1), path].join('/')),
    );
    const exact = paths.flatMap((parts) => this.byPath.get(parts.join('/')) ?? []).at(0);
    if (exact) return exact;
    // A browser gives files without their folders, and Windows ignores the case of a name.
    const alike = (this.byName.get(paths[1].at(-1)?.toLowerCase()) ?? []).filter(({ file }) => file !== include.file);
    if (alike.length > 1)
      throw new FileError(include, `it includes "${written}", which could be ${alike[0].file} or ${alike[1].file}`);
    if (alike.length === 0) {
      const cause = `it includes "${written}", which is not among the files that were given. Give them together, or their folder`;
      throw new FileError(include, cause);
    }
    const message = `No file that was given has the path "${written}", so the include takes the one file of that name.`;
    this.findings.push({ kind: 'changed', message, file: include.file, line: include.line });
    return alike[0];
  }
}

function tooLarge(position: XmlElement): FileError {
  return overLimit(position, 'with its includes written out, the model', MAX_ELEMENTS, 'elements');
}

/** A small file that is included many times over can make a model that is too large or too deep. */
function checkSize(documents: XmlElement[]): void {
  let count = 0;
  for (let level = documents, depth = 1; level.length > 0; level = level.flatMap(({ children }) => children), depth++) {
    if (depth >= MAX_DEPTH) throw new FileError(level[0], `elements are nested more than ${MAX_DEPTH} deep`);
    for (const { children } of level) count += children.length;
    if (count > MAX_ELEMENTS) throw tooLarge(level[0]);
  }
}

/** Changes `documents` in place, and gives those that make the model. The ones that nothing includes come first. */
export function followIncludes(documents: XmlElement[], findings: Finding[]): XmlElement[] {
  const includes = new Includes(documents, findings);
  for (const document of documents) includes.expand(document);
  const { included } = includes;
  const kept = [...documents.filter((each) => !included.has(each)), ...documents.filter((each) => included.get(each))];
  const someAreCopiedIn = [...included.values()].includes(false);
  if (someAreCopiedIn) checkSize(kept);
  return kept;
}
