// The importance of groups of events, from each result's value with all of a group's events false, and with all true. A
// solved result's `function` is a list of summands, its `addends`, which can be evaluated for other probabilities of
// the events. That is used where it gives the right answer, and otherwise the model is solved again. An "event group"
// is what is ranked here. A result's `groups` are something else: its lists of cutsets, each with a common factor.
import { membersOf, solvedEventsOf, type EventGroup } from '../../model/analysis/event-groups';
import { isFrequencyEvent } from '../../model/analysis/frequency-gates';
import { valuesOf, type Request } from '../../model/analysis/request';
import { withExcluded, withTruths, type Truths } from '../../model/analysis/truths';
import { sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { diagnosticAt } from '../../model/checks/diagnostic';
import { sorted, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { orUnknown, type Values } from '../../model/numbers/values';
import { eventsNamed } from '../../model/rules/matching';
import { activeRules } from '../../model/rules/order';
import { holdingAny } from '../cutsets/selection';
import { withCutsets } from '../cutsets/summary';
import { resultKey, type Analysis, type GroupImportance, type Result } from '../types/results';
import { AS_SOLVED, Evaluation } from './evaluation';
import { ForkFractions } from './fork-fractions';
import { probabilitiesFor } from './given-truths';
import { fussellVeselyFrom } from './sensitivity';
import { averageFussellVesely, averagesGiven } from './time-groups';
import type { Mission } from './time-evaluation';

export type SolveAgain = (project: Project, request: Request) => Promise<Analysis> | Analysis;

/** A difference of two results that is less than this share of them is rounding. */
const NOISE = 1e-13;

/** Adds the importance of the project's event groups to an analysis that was solved for importance. */
export async function withGroupImportance(project: Project, analysis: Analysis, solve: SolveAgain): Promise<Analysis> {
  const groups = sorted(project.eventGroups);
  if (!analysis.request.importance || groups.length === 0) return analysis;
  const ranker = new GroupRanker(project, analysis, solve);
  const byGroup: Map<Result, GroupImportance>[] = [];
  // oxlint-disable-next-line no-await-in-loop -- each solve has all the workers to itself
  for (const group of groups) byGroup.push(await ranker.rank(group));
  const results = analysis.results.map((result) => ({
    ...result,
    groupImportance: result.importance && byGroup.flatMap((each) => each.get(result) ?? []).toSorted(largestFirst),
    // Only sampling still needs the function.
    function: analysis.request.sampling && result.function,
  }));
  return { ...analysis, results, diagnostics: [...analysis.diagnostics, ...ranker.warnings] };
}

/**
 * Whether the result holds a gate's failure frequency, and one of the events is among those whose failure starts it.
 * With such an event failed, the gate may be true all the time, which only solving again can tell.
 */
function isStartedBy({ groups }: Result, events: ReadonlyMap<Id, number>): boolean {
  return groups.some(({ start }) => start && events.has(start.id));
}

function largestFirst(a: GroupImportance, b: GroupImportance): number {
  // A missing number (NaN) counts as a tie.
  return b.fractionalContribution - a.fractionalContribution || 0;
}

class GroupRanker {
  readonly warnings: Analysis['diagnostics'] = [];
  private readonly results: Result[];
  private readonly values: Values;
  private readonly evaluation: Evaluation;
  /** This is set if the results are time averages. */
  private readonly mission?: Mission;
  /** The probabilities that replace the solved ones in `evaluation`. */
  private given: ReadonlyMap<Id, number> = new Map();

  constructor(
    private readonly project: Project,
    private readonly analysis: Analysis,
    private readonly solve: SolveAgain,
  ) {
    const expanded = withCommonCauses(project);
    const values = (this.values = valuesOf(expanded, analysis.request));
    const forks = new ForkFractions(expanded, values);
    this.results = analysis.results.filter((result) => result.function && result.value > 0);
    this.evaluation = new Evaluation({
      ...AS_SOLVED,
      event: (id, solved) => this.given.get(id) ?? solved,
      // A split fraction can use P(x), the probability of a gate or another result, and then moves with its events.
      fractions: (fork, valueOf) => {
        // If `start` is set, this is no real fork. It is the event that starts a failure, with its frequency as the one
        // fraction. An event that never fails, or has failed already, starts nothing.
        if (this.given.has(fork.start ?? '')) return [0];
        return fork.pUses?.length ? forks.fractions(fork, values, valueOf) : fork.fractions;
      },
    });
    if (analysis.settings.time === 'average')
      this.mission = { project: expanded, values, end: analysis.settings.missionTime };
  }

  async rank(group: EventGroup): Promise<Map<Result, GroupImportance>> {
    const members = membersOf(this.project, group);
    if (members.length === 0) {
      this.warn(group, 'it has no importance, since no basic event belongs to it');
      return new Map();
    }
    // In cutsets, a member of a common cause group is replaced by the events that fail it.
    const events = solvedEventsOf(this.project, members);
    const all = (truth: boolean): Truths => new Map([...events].map((id) => [id, truth]));
    const atZero = rulesRewrite(this.project, events)
      ? await this.solvedWith(all(false), this.results, (cause) =>
          this.warn(group, `it has no risk reduction worth${cause}`),
        )
      : this.evaluate(this.results, new Map([...events].map((id) => [id, 0])));
    const atOne = await this.failed(all(true), (cause) => this.warn(group, `it has no risk achievement worth${cause}`));
    return new Map(
      this.results.map((result) => {
        // A result that has only bounds is measured by its MCUB.
        const value = result.bounds ? result.mcub : result.value;
        const [low, high] = [atZero, atOne].map((byResult) => byResult.get(result) ?? NaN);
        const ratio = (a: number, b: number): number => (Math.abs(a - b) <= NOISE * b ? 1 : a / b);
        const measures = {
          fussellVesely: this.mission
            ? averageFussellVesely(this.mission, result, events)
            : fussellVeselyOf(result, events),
          fractionalContribution: 1 - ratio(low, value),
          raw: ratio(high, value),
          rrw: ratio(value, low),
        };
        return [result, { group: { id: group.id, name: group.name }, members: members.length, ...measures }];
      }),
    );
  }

  private evaluate(results: readonly Result[], given: ReadonlyMap<Id, number>): Map<Result, number> {
    if (this.mission) {
      const averages = averagesGiven(
        this.mission,
        results.map((each) => each.function!.addends),
        given,
      );
      return new Map(results.map((each, index) => [each, averages[index]]));
    }
    this.given = given;
    this.evaluation.numbersChanged();
    return new Map(results.map((each) => [each, orUnknown(() => this.evaluation.valueOf(each.function!.addends))]));
  }

  /** The value of each result with the events true. `explain` is told why any has none. */
  private async failed(truths: Truths, explain: (cause: string) => void): Promise<Map<Result, number>> {
    const { project } = this;
    const expanded = withCommonCauses(project);
    if ([...truths.keys()].some((id) => isFrequencyEvent(expanded, expanded.events[id]))) {
      explain(', since a frequency event cannot stay failed');
      return new Map();
    }
    // A true member of an exclusive group makes the others false. `given` has the probabilities, 0 or 1, that stand for
    // these truths. It is undefined if probabilities cannot express them, as when there are cutset rules.
    const given = probabilitiesFor(project, this.values, withExcluded(project, truths));
    // Only exact results can be evaluated so. With events true, an MCUB's cutsets are no longer minimal, and those
    // under the cutoff may rise above it.
    const exact = given ? this.results.filter((each) => each.method === 'exact' && !isStartedBy(each, given)) : [];
    const found = given ? this.evaluate(exact, given) : new Map<Result, number>();
    const rest = this.results.filter((result) => !found.has(result));
    return rest.length === 0 ? found : new Map([...found, ...(await this.solvedWith(truths, rest, explain))]);
  }

  /** Solves the model again with the events set, for the values of the `wanted` results. */
  private async solvedWith(
    truths: Truths,
    wanted: readonly Result[],
    explain: (cause: string) => void,
  ): Promise<Map<Result, number>> {
    const found = new Map<Result, number>();
    const changed = attempt(() => withTruths(this.project, truths));
    if (changed instanceof ModelError) {
      explain(`. ${changed.message.replace(/\.$/, '')}`);
      return found;
    }
    // Only the values are needed, so the request drops all that asks for more.
    const { importance: _, sampling: __, faultTreeTops: ___, ...request } = this.analysis.request;
    const targets = [...new Set(wanted.map(({ target }) => target))];
    const { results } = await this.solve(changed, { ...request, targets, whatIf: true });
    const solved = new Map(results.map((result) => [resultKey(result), result]));
    for (const result of wanted) {
      const again = solved.get(resultKey(result));
      if (again?.unsolved !== undefined) explain(` in ${result.name}, which is then not solved: ${again.unsolved}`);
      // A bounded result is measured by its MCUB, and so must be compared with one.
      else if (result.bounds) found.set(result, again?.mcub ?? NaN);
      else if (again?.bounds && !isTight(again.bounds)) explain(` in ${result.name}, which then has only bounds`);
      else found.set(result, again?.value ?? NaN);
    }
    return found;
  }

  private warn({ id }: EventGroup, cause: string): void {
    this.warnings.push(diagnosticAt(this.project, id, 'warning', 'not-applied', cause));
  }
}

/** Whether two bounds agree to far more digits than a measure is shown with. */
function isTight({ lower, upper }: { lower: number; upper: number }): boolean {
  return upper - lower <= 1e-9 * lower;
}

/**
 * Whether a cutset rule can take one of the events out of a cutset, or put one in. If a rule rewrites A·B to B·C, the
 * cutset arises only because A can fail, yet setting A's probability to 0 would leave it. So the model must be solved
 * again.
 */
function rulesRewrite(project: Project, events: ReadonlySet<Id>): boolean {
  const conditions = Object.values(project.boundarySets).flatMap((set) => set.conditions);
  // A rule also names an event if it names one that a boundary condition exchanges for it.
  const standsIn = (id: Id): boolean => conditions.some(({ target, to }) => target === id && events.has(to as Id));
  return activeRules(project)
    .flatMap(({ arms }) => arms.flatMap(({ actions }) => actions))
    .flatMap((action) => ('id' in action || 'pattern' in action ? eventsNamed(withCommonCauses(project), action) : []))
    .some((id) => events.has(id) || standsIn(id));
}

/** The MCUB of the cutsets that hold any of the events, over the MCUB of all. */
function fussellVeselyOf({ groups, mcub }: Result, events: ReadonlySet<Id>): number {
  const holding = groups.map((each) => each.factor * withCutsets(each, holdingAny(each, events)).mcub);
  return fussellVeselyFrom(sumOf(holding), mcub);
}
