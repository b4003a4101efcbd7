// Writes gates, events, parameters and common cause groups, and the fault trees that hold them. An annotation is an
// attribute that only Branchpoint reads. For each definition, `inXml` lists the fields that need none, and `form` has
// the original fields if reading the XML would not give them back.
import { addTo } from '../../../model/base/maps';
import { factorLevels, factorSumWarning, groupOf } from '../../../model/numbers/common-cause';
import { ModelError } from '../../../model/base/model-error';
import { sorted } from '../../../model/core/project';
import type {
  CommonCauseGroup,
  Gate,
  Id,
  ModelEvent,
  Parameter,
  Quantity,
  Reliability,
  Uncertainty,
} from '../../../model/kinds/types';
import { knownUnit } from '../../../model/numbers/units';
import type { XmlNode } from '../../files/xml';
import { GROUP_MODELS, UNITS } from '../common/elements';
import { annotation, type Document } from './document';
import { constant, gateFormula, plainReference, readsBack } from './logic';
import { wrap, node } from './markup';
import { quantitiesOf, type NumberWriter } from './numbers';
import { posteriorOf } from '../../../model/numbers/evidence';

/** Whether it is a number or one parameter. A longer formula needs an annotation to come back as it was typed. */
const isBare = (quantity: Quantity): boolean => typeof quantity !== 'string' || /^\{[\w-]+\}$/.test(quantity);

/** A plain lognormal is read back exactly, so it needs no annotation, and can be edited in the XML with no warning. */
function isPlainLognormal(uncertainty: Uncertainty): boolean {
  return (
    uncertainty.type === 'lognormal' && typeof uncertainty.errorFactor === 'number' && uncertainty.level === undefined
  );
}

export class DefinitionWriter {
  constructor(
    private readonly document: Document,
    private readonly numbers: NumberWriter,
  ) {}

  /**
   * A private gate goes in the fault tree that its name gives. Any other goes in the first whose top gate leads to it.
   */
  faultTrees(): XmlNode[] {
    const { document } = this;
    const { project, names } = document;
    const trees = sorted(project.faultTrees);
    const homes = new Map<Id, string>();
    for (const { id } of Object.values(project.gates)) {
      // A private gate's name is TREE.GATE.
      const [container, bare] = document.nameOf(id).split('.') as [string, string?];
      if (bare === undefined) continue;
      homes.set(id, container);
      if (!names.faultTree.has(container)) names.faultTree.claim(container);
    }
    for (const { id, top } of trees) if (!homes.has(top)) homes.set(top, document.nameOf(id));
    // The loop also visits the entries that it adds, so it goes down through all the gates.
    for (const [id, home] of homes) {
      for (const input of project.gates[id].inputs)
        if (input.id in project.gates && !homes.has(input.id)) homes.set(input.id, home);
    }
    const bodies = new Map<string, XmlNode[]>();
    let others: string | undefined;
    for (const gate of sorted(project.gates)) {
      const home = homes.get(gate.id) ?? (others ??= names.faultTree.claim('other-gates'));
      addTo(bodies, home, this.gate(gate));
    }
    const defined = trees.map((tree) => {
      const body = bodies.get(document.nameOf(tree.id));
      bodies.delete(document.nameOf(tree.id));
      return document.define('fault-tree', tree, { body });
    });
    const madeUp = [...bodies].map(([name, body]) =>
      node('define-fault-tree', { name }, [wrap('attributes', annotation('helper', true)), ...body]),
    );
    return [...defined, ...madeUp];
  }

  groups(): XmlNode[] {
    return sorted(this.document.project.commonCauseGroups).map((group) => this.group(group));
  }

  /** A parameter with no number cannot be defined in Open-PSA, and is left to the model's annotations. */
  data(): XmlNode[] {
    const { project } = this.document;
    const parameters = sorted(project.parameters).flatMap((parameter) => this.parameter(parameter) ?? []);
    const events = sorted(project.events)
      .filter(({ id }) => !groupOf(project, id))
      .map((event) => this.event(event));
    return [...parameters, ...this.numbers.helpers, ...events];
  }

  private gate(gate: Gate): XmlNode {
    const { type, min, max, inputs } = gate;
    const references = inputs.map((input) => plainReference(this.document, input));
    const formula = gateFormula(gate, references);
    const form = readsBack(gate, formula) ? undefined : { type, min, max, inputs };
    return this.document.define('gate', gate, { body: [formula], inXml: ['type', 'min', 'max', 'inputs'], form });
  }

  private event(event: ModelEvent): XmlNode {
    const { document } = this;
    if (event.type === 'house')
      return document.define('house-event', event, { body: [constant(event.value)], inXml: ['type', 'value'] });
    const { type, reliability, uncertainty } = event;
    const expression = this.numbers.reliability(event, reliability, uncertainty);
    if (!expression && reliability.type !== 'frequency')
      document.note('Events with no number yet are written with none', event.name);
    const isReadBack = uncertainty
      ? expression?.tag === 'lognormal-deviate' &&
        isPlainLognormal(uncertainty) &&
        quantitiesOf(reliability).every(isBare)
      : reliabilityReadsBack(reliability, expression);
    const form = isReadBack ? undefined : { reliability, uncertainty };
    return document.define('basic-event', event, {
      body: expression && [expression],
      inXml: ['type', 'reliability', 'uncertainty'],
      form,
      annotations: type === 'undeveloped' ? [annotation('undeveloped', true)] : [],
    });
  }

  private parameter(parameter: Parameter): XmlNode | undefined {
    const { numbers } = this;
    const { unit, evidence } = parameter;
    const { value, uncertainty } = this.afterEvidence(parameter);
    if (!numbers.isKnown(value)) return undefined;
    const point = numbers.expression(value);
    const deviate = uncertainty && numbers.deviate(parameter, point, numbers.values.of(value), uncertainty);
    const isReadBack = !evidence && isBare(value) && (!uncertainty || isPlainLognormal(uncertainty));
    // Open-PSA's name for the unit, and the spelling that the reader would give that. Any other needs an annotation.
    const meaning = JSON.stringify(knownUnit(unit));
    const [written, spelling] =
      [...UNITS].find(([, ours]) => ours === unit || (meaning && JSON.stringify(knownUnit(ours)) === meaning)) ?? [];
    return this.document.define('parameter', parameter, {
      attributes: { unit: written },
      body: [deviate ?? point],
      inXml: ['value', 'unit', 'uncertainty', 'evidence'],
      form: isReadBack ? undefined : { value: parameter.value, uncertainty: parameter.uncertainty, evidence },
      annotations: unit === spelling ? [] : [annotation('unit', unit, written ?? 'none')],
    });
  }

  /** Other tools know no evidence, so they are given the posterior. */
  private afterEvidence(parameter: Parameter): Pick<Parameter, 'value' | 'uncertainty'> {
    const { values } = this.numbers;
    const evidence = values.evidence(parameter.id);
    if (!evidence) return parameter;
    const { mean, ...posterior } = posteriorOf(values.prior(parameter.id), evidence);
    const isClosed = posterior.type === 'gamma' || posterior.type === 'beta';
    const what = isClosed ? 'its posterior' : 'its posterior mean, with no distribution';
    this.document.note(`A parameter with evidence is written as ${what}`, parameter.name);
    return { value: Number.isNaN(mean) ? null : mean, uncertainty: isClosed ? posterior : undefined };
  }

  private group(group: CommonCauseGroup): XmlNode {
    const { document, numbers } = this;
    const { type, reliability, uncertainty, factors } = group;
    if (reliability.type === 'frequency')
      throw new ModelError(`common cause group ${group.name} has a frequency, which Open-PSA cannot give a group`);
    const distribution = numbers.reliability(group, reliability, uncertainty);
    if (!distribution || !factors.every((factor) => numbers.isKnown(factor)))
      throw new ModelError(`common cause group ${group.name} needs all its numbers`);
    const shares = factors.map((factor) => numbers.values.in(factor, 'probability'));
    if (type === 'phi-factor' && factorSumWarning(group, shares))
      document.note('SCRAM refuses a model with phi factors that do not add up to 1, as in these groups', group.name);
    if (type === 'alpha-factor' && factors.length === 1)
      document.note('SCRAM refuses a model with a group of only one alpha factor, as these are', group.name);
    const members = group.members.map((id) => document.project.events[id]);
    for (const member of members) document.register('basic-event', member);
    const levels = factorLevels(group);
    const references = members.map(({ id }) => plainReference(document, { id }));
    const written = factors.map((factor, at) =>
      node('factor', { level: String(levels[at]) }, [numbers.probability(factor)]),
    );
    const body = [wrap('members', ...references), wrap('distribution', distribution), wrap('factors', ...written)];
    const described = Object.fromEntries(members.map(({ id, ...fields }) => [document.nameOf(id), fields]));
    const isReadBack =
      !uncertainty &&
      reliabilityReadsBack(reliability, distribution) &&
      factors.every((factor) => typeof factor === 'number');
    return document.define('CCF-group', group, {
      attributes: { model: GROUP_MODELS[type] },
      body,
      inXml: ['type', 'members', 'reliability', 'uncertainty', 'factors'],
      form: isReadBack ? undefined : { reliability, uncertainty, factors },
      annotations: [annotation('members', described)],
    });
  }
}

/** Whether the reader would make the same reliability model from the expression. */
function reliabilityReadsBack(model: Reliability, expression: XmlNode | undefined): boolean {
  const isLeaf = ({ tag }: XmlNode): boolean => ['float', 'parameter', 'system-mission-time'].includes(tag);
  if (!quantitiesOf(model).every(isBare)) return false;
  if (model.type === 'fixed') return expression ? isLeaf(expression) : model.probability === null;
  const simple = model.type === 'mission' && model.probability === undefined;
  return simple && expression?.tag === 'exponential' && expression.children.every(isLeaf);
}
