// Joins the gates and events of an old and a new version of a project into one logic, to compare the two. A gate that
// differs has both its forms, and an added "switch" event chooses between them: probability 0 gives the old form, and 1
// the new. Any mixture of the versions is then the same logic with other probabilities, so its decision diagrams are
// built once and only evaluated for each mixture.
import { valuesOf, type Request } from '../../model/analysis/request';
import { bottomUp } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import { gateError } from '../../model/core/gates';
import { gateOrEvent, inputIds, type Project } from '../../model/core/project';
import type { Gate, Id, ModelEvent, Reference } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { orUnknown } from '../../model/numbers/values';

/** Each switch can double a diagram, so many of them would cost more than solving each version by itself. */
const MAX_SWITCHES = 16;
/**
 * The probability that an event has while the diagrams are built. The real ones, from `oldProbabilities` and
 * `differencesOf`, come in when they are evaluated. It must not be 0, which would be read as false.
 */
const ANY_PROBABILITY = 0.5;

const keyOf = ({ id, negated }: Reference): string => (negated ? `~${id}` : id);

/** The form of a gate or event: a text that is equal for two that are the same logic, whatever their numbers. */
const formOf = perObject((node: Gate | ModelEvent): string => {
  if ('inputs' in node) return [node.type, node.min, node.max, ...node.inputs.map(keyOf).toSorted()].join();
  return node.type === 'house' ? String(node.value) : 'basic';
});

function probabilitiesIn(project: Project, request: Request): Map<Id, number> {
  const values = valuesOf(project, request);
  const basic = Object.values(project.events).filter((event) => event.type !== 'house');
  return new Map(basic.map((event) => [event.id, orUnknown(() => values.probability(event))]));
}

export class JointLogic {
  readonly gates: Project['gates'] = {};
  readonly events: Project['events'] = {};
  /** The probability of each event of the joint logic in the old version. */
  readonly oldProbabilities = new Map<Id, number>();
  /** The form of each gate and event in the old version, and in the new one if that differs. */
  private readonly forms = new Map<Id, string[]>();

  private constructor(
    versions: readonly Project[],
    private readonly request: Request,
  ) {
    const numbers = versions.map((project) => probabilitiesIn(project, request));
    for (const id of new Set(
      versions.flatMap(({ gates, events }) => [...Object.keys(gates), ...Object.keys(events)]),
    )) {
      // An element that only one version has counts as the same in both.
      const [was, is = was] = versions.flatMap((project) => gateOrEvent(project, id) ?? []);
      const probabilities = numbers.flatMap((all) => all.get(id) ?? []);
      this.forms.set(id, [...new Set([was, is].map(formOf))]);
      if (formOf(was) === formOf(is)) this.add(id, was, probabilities);
      else this.addBoth(id, was, is, probabilities);
    }
  }

  /** Gives nothing if the versions differ in too many gates, or if together they have a cycle or a broken gate. */
  static of(before: Project, after: Project, request: Request): JointLogic | undefined {
    const versions = [before, after].map(withCommonCauses);
    if (versions.some(({ gates }) => Object.values(gates).some(gateError))) return undefined;
    const joint = new JointLogic(versions, request);
    const switches = [...joint.forms.values()].filter(({ length }) => length > 1).length;
    const { cycle } = bottomUp(Object.keys(joint.gates), (id) => inputIds(joint, id));
    return switches > MAX_SWITCHES || cycle ? undefined : joint;
  }

  /**
   * The probabilities that turn the joint logic into that of `version`, where they differ from `oldProbabilities`. It
   * is undefined if the joint logic cannot become that version.
   */
  differencesOf(version: Project): Map<Id, number> | undefined {
    const project = withCommonCauses(version);
    const numbers = probabilitiesIn(project, this.request);
    const differences = new Map<Id, number>();
    for (const node of [...Object.values(project.gates), ...Object.values(project.events)]) {
      const { id } = node;
      const forms = this.forms.get(id) ?? [];
      const formIndex = forms.indexOf(formOf(node));
      if (formIndex < 0) return undefined;
      if (formIndex > 0) differences.set(`${id}:switch`, 1);
      const [event, probability] = [forms.length > 1 ? `${id}:${formIndex}` : id, numbers.get(id)];
      if (probability === undefined || Object.is(probability, this.oldProbabilities.get(event) ?? 0)) continue;
      // An event that was 0 in both versions is false in the joint logic, and cannot take another probability.
      if (!this.oldProbabilities.has(event)) return undefined;
      differences.set(event, probability);
    }
    return differences;
  }

  /**
   * Adds one form of a gate or event. `probabilities` has the event's probability in each version that has it, the old
   * first. An event that is 0 in both stays false, so that the logic it turns off drops out of the diagrams. Plant
   * models rely on that, and would otherwise be too large.
   */
  private add(id: Id, node: Gate | ModelEvent, probabilities: readonly number[]): Reference {
    if ('inputs' in node) this.gates[id] = { ...node, id };
    else if (node.type === 'house') this.events[id] = { ...node, id };
    else this.addEvent(id, probabilities.every((each) => each === 0) ? undefined : probabilities[0]);
    return { id };
  }

  /** Without an `oldProbability`, the event is always false. */
  private addEvent(id: Id, oldProbability: number | undefined): void {
    this.events[id] = {
      id,
      name: id,
      type: 'basic',
      reliability: { type: 'fixed', probability: oldProbability === undefined ? 0 : ANY_PROBABILITY },
    };
    if (oldProbability !== undefined) this.oldProbabilities.set(id, oldProbability);
  }

  private addGate(id: Id, type: Gate['type'], inputs: Reference[]): Reference {
    this.gates[id] = { id, name: id, type, inputs };
    return { id };
  }

  /**
   * Adds a gate or event that differs. `ID:0` is its old form, `ID:1` its new one, and `ID:switch` picks the new one.
   */
  private addBoth(id: Id, was: Gate | ModelEvent, is: Gate | ModelEvent, probabilities: readonly number[]): void {
    const isNew = `${id}:switch`;
    this.addEvent(isNew, 0);
    if ('inputs' in was && 'inputs' in is && was.type === is.type && (is.type === 'or' || is.type === 'and')) {
      // Only the inputs that differ go behind the switch, which keeps the diagram close to that of either version.
      const { type } = is;
      const inBoth = (input: Reference): boolean =>
        [was, is].every(({ inputs }) => inputs.some((each) => keyOf(each) === keyOf(input)));
      const switched = [was, is].flatMap(({ inputs }, formIndex) => {
        const own = inputs.filter((input) => !inBoth(input));
        if (own.length === 0) return [];
        // With s as the switch, an OR becomes: common inputs OR (NOT s AND old inputs) OR (s AND new inputs). An AND
        // becomes: common inputs AND (s OR old inputs) AND (NOT s OR new inputs).
        const guard = { id: isNew, negated: (formIndex === 0) === (type === 'or') };
        return this.addGate(`${id}:if-${formIndex}`, type === 'or' ? 'and' : 'or', [
          guard,
          this.addGate(`${id}:${formIndex}`, type, own),
        ]);
      });
      this.addGate(id, type, [...was.inputs.filter(inBoth), ...switched]);
      return;
    }
    const forms = [was, is].map((node, formIndex) =>
      this.addGate(`${id}:if-${formIndex}`, 'and', [
        { id: isNew, negated: formIndex === 0 },
        this.add(`${id}:${formIndex}`, node, probabilities),
      ]),
    );
    this.addGate(id, 'or', forms);
  }
}
