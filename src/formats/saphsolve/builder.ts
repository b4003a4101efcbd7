import { emptyProject } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { SourcePosition } from '../files/file-error';
import type { Finding } from '../files/format';
import type { SolveFile } from './file';

/** The project that the SAPHSOLVE files are merged into, with the file that each element came from. */
export class Builder {
  readonly project = emptyProject();
  readonly positions = new Map<Id, SourcePosition>();
  readonly findings: Finding[] = [];
  private readonly names = new Set<string>();

  /** Ids follow the order of reading, so the same files always give the same project. */
  newId({ file }: SolveFile): Id {
    const id = `s${this.positions.size}`;
    this.positions.set(id, { file: file.name });
    return id;
  }

  /**
   * Gives `wanted`, or a numbered variant of it if the namespace already has that name. Gates and events share the
   * namespace "logic".
   */
  freeName(namespace: string, wanted: string): string {
    let name = wanted;
    for (let number = 2; this.names.has(`${namespace} ${name}`); number++) name = `${wanted} (${number})`;
    this.names.add(`${namespace} ${name}`);
    return name;
  }

  /** Records a warning in the project itself, so that every later result carries it, and in the import report. */
  notApplied(kind: Finding['kind'], message: string): void {
    this.findings.push({ kind, message });
    (this.project.attributes ??= []).push({ name: 'not-applied', value: message });
  }
}
