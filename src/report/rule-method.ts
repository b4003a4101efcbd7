// What the report's section on its method says of exclusive groups, cutset rules and process flags.
import type { Project } from '../model/core/project';
import type { SuccessTreatment } from '../model/kinds/types';
import { activeRules } from '../model/rules/order';

export function ruleParagraphs(project: Project, success: SuccessTreatment): (string | false)[] {
  const headings = Object.values(project.eventTrees).flatMap((tree) => tree.headings);
  const hasFlags = [...Object.values(project.gates), ...headings].some(({ processFlag }) => processFlag);
  const value =
    success === 'exact'
      ? 'They act on all cutsets, before any limit. A sequence then holds where its logic and an unchanged cutset do, or its successes and a rewritten cutset.'
      : 'They act on the cutsets that pass the limits, and a value is the MCUB of the new list.';
  return [
    Object.keys(project.exclusiveGroups).length > 0 &&
      'The members of an exclusive group are not independent: at most one of them is true, and each keeps its own probability. No cutset holds two of them. A member that is made true, by a boundary condition or for importance, makes the others false.',
    activeRules(project).length > 0 &&
      `Cutset rules run in order on the cutsets of each sequence and gate, and the list is then minimised again. In a condition, * is and, + is or, ~ is not, and a name is true if the cutset holds that event. Only the first true arm of a rule runs. DeleteRoot removes the cutset. ${value} Links, P() and the probabilities on the branches are those before the rules. Importance and uncertainty are those after them.`,
    hasFlags &&
      (success === 'logical'
        ? 'The success of a gate or heading with the process flag I multiplies each cutset by the probability of that success. With W, it multiplies by 1 less the gate’s stored value, if it has one. The factor applies before the cutoff, and inside the product of the MCUB.'
        : 'Process flags have no effect, since they apply only where successes are treated logically.'),
  ];
}
