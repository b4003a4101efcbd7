// Warns of results that multiply the mean probabilities of periodically tested events. If such events are tested
// together, the time average of their product is higher than the product of their means.
import { listNames, plural } from '../../model/base/names';
import type { Diagnostic } from '../../model/checks/diagnostic';
import { elementsIn, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { rootOf } from '../cutsets/cutset-diagram';
import type { CutsetGroup, Result } from '../types/results';

/** The tested events of the cutset that holds the most of them. */
function mostTested({ diagram, events }: CutsetGroup, tested: ReadonlySet<Id>): Id[] {
  const root = rootOf(diagram);
  // For each node, the most tested events in any cutset under it. Node 0 has no cutset, and node 1 has the empty one.
  const most = new Int32Array(root + 2).fill(-1, 0, 1);
  // A node has three numbers: its event, the cutsets that lack it, and those that hold it.
  const eventOf = (node: number): Id => events[diagram[node * 3]];
  const lacking = (node: number): number => diagram[node * 3 + 1];
  const holding = (node: number): number => diagram[node * 3 + 2];
  const withEvent = (node: number): number => most[holding(node)] + Number(tested.has(eventOf(node)));
  for (let node = 2; node <= root; node++) most[node] = Math.max(most[lacking(node)], withEvent(node));
  const found: Id[] = [];
  for (let node = root; node > 1;) {
    const holds = withEvent(node) === most[node];
    if (holds) found.push(eventOf(node));
    node = holds ? holding(node) : lacking(node);
  }
  return found.filter((id) => tested.has(id));
}

/** Marks the results that have a cutset with two or more tested events, and gives one warning for them all. */
export function markTestedTogether(project: Project, results: readonly Result[]): Diagnostic[] {
  const tested = new Set(
    elementsIn(project.events).flatMap((each) =>
      each.type !== 'house' && each.reliability.type === 'tested' ? each.id : [],
    ),
  );
  if (tested.size < 2) return [];
  let example: Id[] | undefined;
  const marked = results.filter(({ groups }) =>
    groups.some((group) => {
      const events = mostTested(group, tested);
      if (events.length > 1) example ??= events;
      return events.length > 1;
    }),
  );
  if (!example) return [];
  for (const result of marked) result.testedTogether = true;
  const names = listNames(example.map((id) => project.events[id].name).toSorted());
  const [{ kind, name }] = marked;
  const subject =
    marked.length === 1 ? `The value of ${kind} ${name} multiplies` : `${plural(marked.length, 'result')} multiply`;
  const message = `${subject} the mean probabilities of periodically tested events, such as ${names}. Where those are tested together, that is too low. Use the time average.`;
  return [{ severity: 'warning', code: 'mean-of-tested', message }];
}
