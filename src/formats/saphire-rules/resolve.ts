// Gives parsed cutset rules their meaning in a project.
import { allSequences } from '../../model/core/event-tree';
import type { Project } from '../../model/core/project';
import type { Named, RuleAction, RuleArm, RuleCondition, RuleTest } from '../../model/kinds/cutset-rule';
import type { Id } from '../../model/kinds/types';
import { nameMatches, sequenceName } from '../../model/rules/matching';
import { FileError } from '../files/file-error';
import type { Operand, ParsedAction, ParsedCondition, ParsedRule } from './parse';

/** The word before the brackets of each test but that of an event. */
export const CALLS = { initiator: 'init', sequence: 'sequence', failed: 'system' } as const;
/** The actions that add an event. */
const ADDS = new Set(['addevent', 'recovery']);
/** The actions after one of these work on a further cutset, so none of that arm's actions can be applied. */
const COPIES = new Set(['copycutset', 'copyroot', 'newcutset']);
const CONVOLUTION = 'addconvolevent';
/** The customary names of the events "offsite power is not recovered in time". */
const NO_RECOVERY = 'OEP-XHE-XL-NR*';

/** Finds a name as it is written, or else in any case, as SAPHIRE does. */
function finderOf(elements: readonly { id: Id; name: string }[]): (name: string) => Id | undefined {
  const exact = new Map(elements.map(({ id, name }) => [name, id]));
  const folded = new Map(elements.map(({ id, name }) => [name.toUpperCase(), id]));
  return (name) => exact.get(name) ?? folded.get(name.toUpperCase());
}

/** The events that the rules add to cutsets, and that the project lacks. */
export function missingEvents(project: Project, rules: readonly ParsedRule[]): Operand[] {
  const find = finderOf(Object.values(project.events));
  const added = rules
    .flatMap(({ arms }) => arms.filter(({ actions }) => !makesCopies(actions)))
    .flatMap(({ actions }) => actions.filter(({ target }) => ADDS.has(target.name.toLowerCase())))
    .flatMap(({ value }) => (value && value.quoted !== 'pattern' && find(value.name) === undefined ? value : []));
  // Each name is kept once, with its first spelling.
  return [...new Map(added.toReversed().map((each) => [each.name.toUpperCase(), each])).values()].toReversed();
}

function makesCopies(actions: readonly ParsedAction[]): boolean {
  return actions.some(({ target }) => COPIES.has(target.name.toLowerCase()));
}

function showAction({ target, value }: ParsedAction): string {
  return value ? `${target.name} = ${value.name}` : target.name;
}

/** The project must already have the events that the rules add. Its methods throw a `FileError`. */
export class RuleResolver {
  private readonly find: Record<RuleTest['type'], (name: string) => Id | undefined>;

  constructor(
    private readonly project: Project,
    private readonly file: string,
  ) {
    const events = Object.values(project.events);
    this.find = {
      event: finderOf(events),
      initiator: finderOf(Object.values(project.initiatingEvents)),
      sequence: finderOf(
        allSequences(project).map(({ tree, name, branch }) => ({ id: branch.id, name: sequenceName(tree.name, name) })),
      ),
      // A system is matched by name, since the name may be that of a heading, and of several variants of its gate.
      failed: () => undefined,
    };
  }

  arms(rule: ParsedRule): RuleArm[] {
    return rule.arms.map(({ when, actions }) => ({
      when: this.condition(when),
      actions: makesCopies(actions)
        ? [{ type: 'not-applied', text: actions.map(showAction).join('; ') }]
        : actions.map((action) => this.action(action)),
    }));
  }

  private condition(parsed: ParsedCondition): RuleCondition {
    if (parsed.type === 'not') return { type: 'not', of: this.condition(parsed.of) };
    if (parsed.type !== 'operand') return { type: parsed.type, of: parsed.of.map((each) => this.condition(each)) };
    const { call, name, quoted, slash } = parsed;
    if (slash) this.fail(parsed, `a cutset holds no successes, so /${name} cannot be tested. "Not" is written ~`);
    if (call === undefined) {
      if (!quoted && name.toLowerCase() === 'convolve_cut_sets') return this.convolved();
      const isInitiator = this.find.event(name) === undefined && this.find.initiator(name) !== undefined;
      const type = isInitiator ? 'initiator' : 'event';
      return { type, ...this.named(type, parsed) };
    }
    const type = (Object.keys(CALLS) as (keyof typeof CALLS)[]).find((each) => CALLS[each] === call);
    if (!type) this.fail(parsed, `${call}() is not a test. The tests are init(), sequence() and system()`);
    return { type, ...this.named(type, parsed) };
  }

  /**
   * SAPHIRE convolves the cutsets in which offsite power is not recovered. Its files do not say which events mean that,
   * so a model that does not give them their customary names is taken to be touched everywhere.
   */
  private convolved(): RuleCondition {
    const isCustomary = Object.values(this.project.events).some(({ name }) => nameMatches(NO_RECOVERY, name));
    return isCustomary ? { type: 'event', pattern: NO_RECOVERY } : { type: 'and', of: [] };
  }

  private named(type: RuleTest['type'], { name, quoted }: Operand): Named {
    const id = quoted === 'pattern' ? undefined : this.find[type](name);
    return id === undefined ? { pattern: name } : { id };
  }

  private action(action: ParsedAction): RuleAction {
    const { target, value } = action;
    const word = target.call ?? target.name.toLowerCase();
    if (word === CONVOLUTION) return { type: 'not-applied', text: `convolution (${target.name})` };
    if (word === 'notapplied' && target.call) return { type: 'not-applied', text: target.name };
    if (word === 'deleteroot')
      return value ? this.fail(target, `${target.name} takes no name`) : { type: 'remove-cutset' };
    if (word !== 'deleteevent' && !ADDS.has(word))
      this.fail(target, `${target.call ?? target.name} is not an action. Use DeleteRoot, DeleteEvent or AddEvent`);
    if (!value || value.call || value.slash) this.fail(target, `${target.name} needs an event: ${target.name} = NAME;`);
    const named = this.named('event', value);
    if (word === 'deleteevent') return { type: 'remove-event', ...named };
    if (!('id' in named)) this.fail(value, `${target.name} needs the name of one event, not a pattern`);
    if (this.project.events[named.id].type === 'house')
      this.fail(value, `${value.name} is a house event, which cannot be added to a cutset`);
    return { type: 'add-event', id: named.id };
  }

  private fail({ line }: Operand, cause: string): never {
    throw new FileError({ file: this.file, line }, cause);
  }
}
