// SAPHIRE's link rules (.ETR). On the paths that meet its condition, a rule replaces a top (a heading's fault tree), or
// gives the sequence a flag set or an end state.
import { addTo, cached, perObject } from '../../model/base/maps';
import { FileError, type SourcePosition } from '../files/file-error';
import {
  parseRuleFile,
  type Operand,
  type ParsedAction,
  type ParsedCondition,
  type ParsedRule,
} from '../saphire-rules/parse';
import type { MardFiles } from './records';

/** One branch of a path, as a condition sees it. */
export interface Step {
  /** The top that is drawn there, and the one that counts. They differ if it was replaced. */
  drawnTop: string;
  top: string;
  success: boolean;
}

export interface Situation {
  initiator: string;
  /** The trees that the path has entered, whose rules all apply. */
  trees: readonly string[];
  path: readonly Step[];
}

type Meaning = 'top' | 'flag' | 'endstate';
type FiledRule = ParsedRule & { file: string };

const nameOf = ({ name }: Operand): string => name.toUpperCase();

function meaningOf({ target, value }: ParsedAction): Meaning | undefined {
  if (!value) return undefined;
  if (!target.call && !value.call && !value.slash) return 'top';
  // "eventree" is SAPHIRE's own spelling.
  return target.call === 'eventree' && (value.call === 'flag' || value.call === 'endstate') ? value.call : undefined;
}

export class LinkRules {
  private readonly byTree = new Map<string, FiledRule[]>();
  /** The rules that apply in each list of trees. */
  private readonly inForce = new WeakMap<Situation['trees'], FiledRule[]>();

  constructor(files: MardFiles) {
    for (const file of files.of('etr')) {
      for (const { names, line, rules } of parseRuleFile({ ...file, text: file.text.replaceAll('\uFEFF', '') })) {
        if (names.length < 2 && rules.length > 0)
          throw new FileError({ file: file.name, line }, 'link rules need a header: "project, event tree ="');
        for (const rule of rules) addTo(this.byTree, names[1].toUpperCase(), { ...rule, file: file.name });
      }
    }
  }

  /** Each tree that has rules, with the position of its first. */
  get trees(): [string, SourcePosition][] {
    return [...this.byTree].map(([tree, [{ file, line }]]) => [tree, { file, line }]);
  }

  /** The tests and actions in a tree's rules that are not understood. A rule that has one is not applied. */
  unknownIn(tree: string): { text: string; at: SourcePosition }[] {
    return (this.byTree.get(tree) ?? []).flatMap((rule) =>
      unknownParts(rule).map(({ call, name, line }) => ({
        text: call ? `${call}(${name})` : name,
        at: { file: rule.file, line },
      })),
    );
  }

  /** The top that counts on a branch whose own top is `top`. */
  replacementOf(situation: Situation, top: string, success: boolean): string {
    // A slash before the name stands for the top's success branch.
    const replaces = ({ target }: ParsedAction): boolean => nameOf(target) === top && target.slash === success;
    const action = this.actions(situation, 'top').findLast(replaces);
    return action ? nameOf(action.value!) : top;
  }

  /** The flag sets or end states that the rules give to a whole sequence, in order. */
  given(situation: Situation, meaning: 'flag' | 'endstate'): string[] {
    return this.actions(situation, meaning).map(({ value }) => nameOf(value!));
  }

  private actions(situation: Situation, meaning: Meaning): ParsedAction[] {
    return cached(this.inForce, situation.trees, () =>
      situation.trees.flatMap((tree) => this.byTree.get(tree) ?? []).filter((rule) => unknownParts(rule).length === 0),
    )
      .flatMap(({ arms }) => arms.find(({ when }) => holds(when, situation))?.actions ?? [])
      .filter((action) => meaningOf(action) === meaning);
  }
}

function operandsOf(condition: ParsedCondition): Operand[] {
  if (condition.type === 'operand') return [condition];
  return [condition.of].flat().flatMap(operandsOf);
}

/** The only test that is understood, besides a plain name, is init(NAME). */
const unknownParts = perObject(({ arms }: ParsedRule): Operand[] =>
  arms.flatMap(({ when, actions }) => [
    ...operandsOf(when).filter(({ call = 'init', quoted }) => call !== 'init' || quoted === 'pattern'),
    ...actions.filter((action) => !meaningOf(action)).map(({ target, value }) => (value?.call ? value : target)),
  ]),
);

function holds(condition: ParsedCondition, situation: Situation): boolean {
  if (condition.type === 'not') return !holds(condition.of, situation);
  if (condition.type !== 'operand')
    return condition.of[condition.type === 'and' ? 'every' : 'some']((each) => holds(each, situation));
  const name = nameOf(condition);
  if (condition.call || name === situation.initiator) return name === situation.initiator;
  // A slash before the name of a top asks for its success.
  return situation.path.some(
    ({ drawnTop, top, success }) => success === condition.slash && (top === name || drawnTop === name),
  );
}
