// Gathers the findings of the import report. All that share a topic make one finding, at the place of the first.
import { cached } from '../../../model/base/maps';
import { listNames } from '../../../model/base/names';
import type { Id } from '../../../model/kinds/types';
import type { SourcePosition } from '../../files/file-error';
import type { Finding } from '../../files/format';

const MOST_SUBJECTS = 30;

interface Topic extends SourcePosition {
  kind: Finding['kind'];
  topic: string;
  subjects: Set<string>;
  affects: Set<Id>;
}

export class Notes {
  private readonly topics = new Map<string, Topic>();

  /** Without a subject, `topic` is the whole message, and is repeated for each place. */
  add(kind: Finding['kind'], topic: string, { file, line }: SourcePosition, subject?: string, affected?: Id): void {
    const key = subject === undefined ? `${file} ${line} ${topic}` : topic;
    const { subjects, affects } = cached(this.topics, key, (): Topic => ({
      kind,
      topic,
      file,
      line,
      subjects: new Set(),
      affects: new Set(),
    }));
    if (subject !== undefined) subjects.add(subject);
    if (affected !== undefined) affects.add(affected);
  }

  findings(): Finding[] {
    return [...this.topics.values()].map(({ kind, topic, file, line, subjects, affects }) => ({
      kind,
      message: subjects.size > 0 ? `${topic}: ${listNames([...subjects], MOST_SUBJECTS)}.` : topic,
      file,
      line,
      ...(affects.size > 0 && { affects: [...affects] }),
    }));
  }
}
