// Groups of initiating events and of consequences, which can hold other groups.
import { bottomUp } from '../../../model/base/graph';
import { perObject } from '../../../model/base/maps';
import { FileError } from '../../files/file-error';
import { overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { bodyOf } from '../common/elements';
import { attribute, checkNoChildren, unexpected } from './markup';
import type { Definition, Symbols } from './symbols';

type MemberKind = 'initiating-event' | 'consequence';

/** Every group lists all that lies under it, so long chains of groups multiply. */
const MAX_MEMBERS = 1_000_000;

const membersByGroup = perObject<Symbols, Map<Definition, Definition[]>>((symbols) => {
  const members = new Map<Definition, Definition[]>();
  let count = 0;
  for (const kind of ['initiating-event', 'consequence'] as const) {
    const below = (each: Definition): Definition[] =>
      each.kind === kind ? [] : bodyOf(each.element).map((member) => memberNamed(symbols, kind, member));
    const { order, cycle } = bottomUp(symbols.all(`${kind}-group`), below);
    if (cycle) {
      const path = cycle.map(({ written }) => written).join(' → ');
      throw new FileError(cycle[0].element, `group ${cycle[0].written} holds itself: ${path}`);
    }
    for (const group of order.filter((each) => each.kind !== kind)) {
      const all = new Set<Definition>();
      for (const member of below(group).map((each) => members.get(each) ?? [each])) {
        count += member.length;
        if (count > MAX_MEMBERS)
          throw overLimit(group.element, 'with its groups written out, the model', MAX_MEMBERS, 'members');
        for (const each of member) all.add(each);
      }
      members.set(group, [...all]);
    }
  }
  return members;
});

/** The member or the group that `reference` names. Where no member has the name, a group is taken. */
export function memberNamed(symbols: Symbols, kind: MemberKind, reference: XmlElement): Definition {
  const group = `${kind}-group` as const;
  if (![kind, group, `test-${kind}`].includes(reference.tag))
    throw unexpected(reference, `where <${kind}> should come`);
  checkNoChildren(reference);
  const name = attribute(reference, 'name');
  const isGroup = reference.tag === group || (!symbols.find(kind, name) && symbols.find(group, name));
  return symbols.resolve([isGroup ? group : kind], reference);
}

/** All that a group holds, through the groups within it. Anything else stands for itself. */
export function membersOf(symbols: Symbols, definition: Definition): Definition[] {
  return membersByGroup(symbols).get(definition) ?? [definition];
}

export function initiatorsNamed(symbols: Symbols, reference: XmlElement): Definition[] {
  return membersOf(symbols, memberNamed(symbols, 'initiating-event', reference));
}
