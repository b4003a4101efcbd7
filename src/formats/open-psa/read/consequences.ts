// Reads <define-consequence> and its groups. Such a consequence is one end state of one initiating event.
import { addTo, cached } from '../../../model/base/maps';
import type { Id } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { bodyOf } from '../common/elements';
import { initiatorsNamed, membersOf } from './groups';
import { checkNoChildren, operands } from './markup';
import type { Definition, Symbols } from './symbols';

/** For the definition of each end state, the consequences that it has for each initiating event. */
export type ConsequenceTable = Map<XmlElement, Map<Definition, Id[]>>;

export function readConsequences(symbols: Symbols): ConsequenceTable {
  const table: ConsequenceTable = new Map();
  for (const definition of [...symbols.all('consequence'), ...symbols.all('consequence-group')]) {
    const { element, described } = definition;
    const name = symbols.freeName('sequence', described.name);
    if (name !== described.name)
      symbols.note(
        'changed',
        'End states, consequences and their groups share their names here, so these were renamed',
        element,
        `${described.name} as ${name}`,
      );
    symbols.project.consequences[described.id] = { ...described, name };
    for (const member of membersOf(symbols, definition)) {
      const parts = operands(member.element, 2, 2, bodyOf(member.element));
      const [sequence, initiator] = parts[0].tag === 'sequence' ? parts : parts.toReversed();
      if (sequence.tag !== 'sequence')
        throw new FileError(member.element, `consequence ${member.written} needs a <sequence>`);
      checkNoChildren(sequence);
      const byInitiator = cached(
        table,
        symbols.resolve(['sequence'], sequence).element,
        () => new Map<Definition, Id[]>(),
      );
      for (const each of initiatorsNamed(symbols, initiator)) addTo(byInitiator, each, described.id);
    }
  }
  return table;
}
