// Commands that lead from an event tree to related places, or that collapse parts of it.
import { ArrowRightToLine, ChevronsDownUp, ListOrdered } from 'lucide-react';
import { capitalise } from '../../../model/base/names';
import { allSequences, findBranch, placesOf } from '../../../model/core/event-tree';
import { describe } from '../../../model/core/places';
import type { Id } from '../../../model/kinds/types';
import { commandGroup, type CommandContext } from '../../kit/command';
import { reveal } from '../../kit/navigation';
import { caseModelOf } from '../../state/case-model';
import { showCutsets } from '../../state/chosen-result';
import { currentProject } from '../../state/document';
import { collapsedIn, expand, select, setCollapsed, toggleCollapsed, useView } from '../../state/view';
import { pick, type Option } from '../../ui/overlay';
import { conditionOf } from './prompts';
import { IN_EVENT_TREE, isEnd, selectedBranch, selectedInitiator } from './selection';

/** The gates that define the selected heading or branch. */
function gatesOf(context: CommandContext): Id[] {
  const { heading, project } = context;
  const place = selectedBranch(context);
  const conditions = heading?.states ?? (place ? [conditionOf(place)] : []);
  const references = [
    ...((heading ?? place?.heading)?.units ?? []),
    ...conditions.flatMap(({ logic }) => (Array.isArray(logic) ? logic : [])),
  ];
  return [...new Set(references.map(({ id }) => id))].filter((id) => id in project.gates);
}

/** What lies at the other end of a link, from a sequence that continues or from an initiating event with inputs. */
function linksOf(context: CommandContext): Id[] {
  const { project, place, selection } = context;
  const { links } = caseModelOf(project, useView.getState().caseId);
  if (place && selection!.end && !place.branch.fork) return links.continuationsOf(place).map(({ id }) => id);
  const initiator = selectedInitiator(context);
  const inputs = initiator?.links?.map(({ input }) => input) ?? [];
  if (inputs.length === 0) return [];
  const feeding = allSequences(project).filter((sequence) =>
    links.continuationsOf(sequence).some(({ id }) => id === initiator!.id),
  );
  // An input that is a consequence is already stood for by its sequences.
  return [...feeding.map(({ branch }) => branch.id), ...inputs.filter((id) => !(id in project.consequences))];
}

/** Goes to the only candidate, or asks which of several. */
function goToOne(title: string, ids: Id[]): void {
  const project = currentProject();
  const options = ids.map((id): Option => ({
    label: capitalise(describe(project, id)),
    run: () => reveal({ id, end: findBranch(project, id) !== undefined }),
  }));
  if (options.length === 1) options[0].run();
  else pick(title, options, { inPlace: true });
}

export const NAVIGATION_COMMANDS = commandGroup(IN_EVENT_TREE, {
  'go-to-fault-tree': {
    label: 'Go to the fault tree',
    keys: ['G'],
    action: (context) => gatesOf(context).length > 0 && (() => goToOne('Go to', gatesOf(context))),
  },
  'show-cutsets-of-sequence': {
    label: 'List the cutsets',
    keys: ['M'],
    handle: { icon: ListOrdered, shown: isEnd },
    action: ({ place }) => place && !place.branch.fork && (() => showCutsets(place.branch.id)),
  },
  'follow-link': {
    label: 'Follow the link',
    keys: ['G'],
    handle: { icon: ArrowRightToLine },
    action: (context) => linksOf(context).length > 0 && (() => goToOne('Follow the link to', linksOf(context))),
  },
  'collapse-branch': {
    label: 'Collapse or expand the branch',
    labelIn: ({ place }) =>
      place && `${collapsedIn(place.tree.id).has(place.branch.id) ? 'Expand' : 'Collapse'} the branch`,
    keys: ['Space'],
    handle: { icon: ChevronsDownUp, shown: ({ selection }) => selection?.through === undefined },
    action: ({ place, selection }) =>
      place?.branch.fork &&
      (() => {
        toggleCollapsed(place.tree.id, place.branch.id);
        if (selection!.end) select({ id: place.branch.id });
      }),
  },
  'collapse-heading': {
    label: 'Collapse or expand all that follows the heading',
    keys: ['Space'],
    action: ({ tree, heading }) => {
      if (!tree || !heading) return undefined;
      const column = tree.headings.indexOf(heading);
      const forkingLater = [...placesOf(tree).values()].filter(({ children }) => children[0]?.column > column);
      // Collapsing the branches that cross the heading's column hides all the others.
      const outermost = forkingLater.filter((place) => place.column <= column).map(({ branch }) => branch.id);
      const collapsed = collapsedIn(tree.id);
      if (outermost.length === 0) return undefined;
      return outermost.every((id) => collapsed.has(id))
        ? () => expand(tree.id, outermost)
        : () => setCollapsed(tree.id, [...collapsed, ...outermost]);
    },
  },
});
