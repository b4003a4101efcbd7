// Reads alignments, which divide the mission into phases with their own settings. Each phase becomes an analysis case,
// whose mission time is the phase's share of the whole, as it is in SCRAM.
import { reachable } from '../../../model/base/graph';
import { addTo, groupBy, sumOf } from '../../../model/base/maps';
import { listNames } from '../../../model/base/names';
import { HOURS_PER_YEAR } from '../../../model/core/project';
import { parametersIn } from '../../../model/expression/parse';
import type { Expression, Id } from '../../../model/kinds/types';
import { tidy, Values } from '../../../model/numbers/values';
import { atPosition, FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { bodyOf } from '../common/elements';
import { numberIn } from './expressions';
import type { Instructions } from './instructions';
import { attribute, descriptionOf, operands, unexpected } from './markup';
import { inheriting, type Definition, type Symbols } from './symbols';

/** Fractions are written to a few digits. */
const SUM_TOLERANCE = 1e-4;

interface Phase {
  alignment: Definition;
  element: XmlElement;
  name: string;
  fraction: number;
}

function phasesOf(alignment: Definition): Phase[] {
  const names = new Set<string>();
  const phases = operands(alignment.element, 1, Infinity, bodyOf(alignment.element)).map((element) => {
    if (element.tag !== 'define-phase') throw unexpected(element, 'in an alignment');
    const [name, fraction] = [attribute(element, 'name'), numberIn(element, 'time-fraction')];
    if (names.has(name)) throw new FileError(element, `phase ${name} is defined twice`);
    names.add(name);
    if (fraction <= 0 || fraction > 1)
      throw new FileError(
        element,
        `the time fraction of phase ${name} is ${fraction}, and must be above 0 and at most 1`,
      );
    return { alignment, element, name, fraction };
  });
  const sum = sumOf(phases.map(({ fraction }) => fraction));
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return phases;
  throw new FileError(
    alignment.element,
    `the time fractions of alignment ${alignment.written} add up to ${tidy(sum)}, not 1`,
  );
}

export function readAlignments(symbols: Symbols, instructions: Instructions): void {
  const { project } = symbols;
  const phases = symbols.all('alignment').flatMap(phasesOf);
  const byName = groupBy(phases, ({ name }) => name);
  const cases = new Map<Definition, string[]>();
  const missionTime = project.settings.missionTime ?? HOURS_PER_YEAR;
  for (const { alignment, element, name: own, fraction } of phases) {
    const name = symbols.freeName('case', byName.get(own)!.length > 1 ? `${alignment.written}.${own}` : own);
    const { conditions, parameters } = instructions.settingsIn(bodyOf(element), name, element);
    const { label = alignment.described.label, attributes = [] } = inheriting(
      descriptionOf(element),
      alignment.described,
    );
    const id = symbols.newId(element);
    project.cases[id] = {
      id,
      name,
      ...(label && { label }),
      attributes: [
        { name: 'alignment', value: alignment.written },
        { name: 'time-fraction', value: String(fraction) },
        ...attributes,
      ],
      ...(fraction < 1 && { settings: { missionTime: tidy(fraction * missionTime) } }),
      ...(parameters.size > 0 && { parameters: overridesOf(symbols, parameters, element) }),
    };
    if (conditions.length > 0) {
      const set = symbols.newId(element);
      project.boundarySets[set] = { id: set, name: symbols.freeName('rule', name), conditions };
      project.cases[id].boundarySet = set;
    }
    addTo(cases, alignment, name);
  }
  for (const [{ element, written }, names] of cases) {
    const cause = `alignment ${written} is applied only in the cases that its phases became, which are ${listNames(names)}. Each has its share of a mission time of ${missionTime} hours`;
    symbols.warn(element, cause);
  }
}

/**
 * The parameters of a phase's case. A phase can set a parameter to a formula over its usual value, such as twice that.
 * In a case that would be circular, so such a formula is replaced by its value.
 */
function overridesOf(
  { project }: Symbols,
  parameters: ReadonlyMap<Id, Expression>,
  phase: XmlElement,
): Record<Id, Expression> {
  const overrides: Record<Id, Expression> = {};
  for (const [id, value] of parameters) {
    const used = [...reachable(parametersIn(value), (each) => parametersIn(project.parameters[each].value))];
    overrides[id] = used.some((each) => parameters.has(each))
      ? atPosition(phase, () => new Values(project).of(value))
      : value;
  }
  return overrides;
}
