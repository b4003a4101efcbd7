// An exclusive group becomes independent variables, each of which means "this member, given none of the earlier ones".
// Every solver is then exact for it. A variable that is true on its own makes just its member true, and two of them
// mean no more than the first, so the minimal cutsets over the variables are those over the members.
import { sumOf } from '../../model/base/maps';
import type { ExclusiveGroup, Id } from '../../model/kinds/types';
import { exclusiveGroupError, memberProbabilities } from '../../model/rules/exclusive';
import { FALSE, type Literal } from './circuit';
import type { Compiler } from './compiler';
import { invalid, leaf, type Formula } from './formula';

/** The probabilities that one of some exclusive choices is taken and that it is not, given that no earlier one is. */
export function oddsOf(shares: readonly number[], index: number): [whenTrue: number, whenFalse: number] {
  const none = Math.max(0, 1 - sumOf(shares));
  const later = shares.slice(index + 1).reduce((sum, share) => sum + share, none);
  const all = shares[index] + later;
  return all === 0 ? [0, 1] : [shares[index] / all, later / all];
}

export function compileMembers(compiler: Compiler, group: ExclusiveGroup): Map<Id, Formula> {
  const { project, values, circuit } = compiler;
  const { members } = group;
  const error = exclusiveGroupError(project, values, group);
  if (error !== undefined)
    return new Map(members.map((id) => [id, invalid(`exclusive group ${group.name}: ${error}`)]));
  const probabilities = memberProbabilities(project, values, group);
  const noneEarlier: Literal[] = [];
  return new Map(
    members.map((event, index): [Id, Formula] => {
      if (probabilities[index] === 0) return [event, { ...leaf(FALSE), event }];
      const [whenTrue, whenFalse] = oddsOf(probabilities, index);
      const variable = compiler.addVariable({
        whenTrue,
        whenFalse,
        event,
        exclusive: { members, probabilities, index },
      });
      const literal = circuit.and([...noneEarlier, variable]);
      noneEarlier.push(variable ^ 1);
      return [event, { ...leaf(literal), event, variable }];
    }),
  );
}
