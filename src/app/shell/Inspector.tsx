import { Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { keyOf, type Spot } from '../../drawing/drawing';
import type { BranchPlace } from '../../model/core/event-tree';
import { capitalise } from '../../model/base/names';
import { locate } from '../../model/core/places';
import { sorted, type Collection, type Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Id } from '../../model/kinds/types';
import { CommandButton } from '../kit/CommandMenu';
import { BoundarySetInspector } from '../features/boundary-conditions/feature';
import { CaseInspector } from '../features/cases/feature';
import { Identity, Provenance } from '../kit/fields/ElementFields';
import { CriterionInspector } from '../features/risk/CriterionInspector';
import { EventInspector } from '../features/events/feature';
import { GroupInspector } from '../features/common-cause/GroupInspector';
import { ConsequenceInspector, MeasureInspector } from '../features/outcomes/OutcomeInspectors';
import { ParameterInspector } from '../features/parameters/feature';
import { ProjectInspector } from '../features/projects/ProjectInspector';
import { ComparisonInspector, SweepInspector } from '../features/cases/StudyInspectors';
import { BranchInspector, PassInspector, SequenceInspector } from '../features/event-tree/BranchInspectors';
import { HeadingInspector } from '../features/event-tree/HeadingInspector';
import { EventTreeInspector, InitiatorInspector } from '../features/initiating-events/feature';
import { GateInspector } from '../features/fault-tree/GateInspector';
import { useProject } from '../state/document';
import { useView } from '../state/view';
import { ErrorBoundary } from '../kit/ErrorBoundary';

type Page = [title: string, content: ReactNode];

function elementPage(project: Project, collection: Collection, id: Id): Page {
  const element = project[collection][id];
  const inspectors: { [C in Collection]?: () => ReactNode } = {
    parameters: () => <ParameterInspector parameter={project.parameters[id]} />,
    events: () => <EventInspector event={project.events[id]} />,
    gates: () => <GateInspector gate={project.gates[id]} />,
    eventTrees: () => <EventTreeInspector tree={project.eventTrees[id]} />,
    initiatingEvents: () => <InitiatorInspector initiator={project.initiatingEvents[id]} />,
    consequences: () => <ConsequenceInspector consequence={project.consequences[id]} />,
    measures: () => <MeasureInspector measure={project.measures[id]} />,
    boundarySets: () => <BoundarySetInspector set={project.boundarySets[id]} />,
    cases: () => <CaseInspector analysisCase={project.cases[id]} />,
    commonCauseGroups: () => <GroupInspector group={project.commonCauseGroups[id]} />,
    criteria: () => <CriterionInspector criterion={project.criteria[id]} />,
    comparisons: () => <ComparisonInspector comparison={project.comparisons[id]} />,
    sweeps: () => <SweepInspector sweep={project.sweeps[id]} />,
  };
  const plain = (
    <>
      <Identity element={element} />
      <Provenance element={element} />
    </>
  );
  // The start of a tree stands for whichever initiating event is chosen, and each needs fields of its own.
  return [capitalise(KINDS[collection].noun), <Fragment key={id}>{inspectors[collection]?.() ?? plain}</Fragment>];
}

function branchPage(project: Project, place: BranchPlace, { through, end }: Spot, initiatorId: Id | undefined): Page {
  const heading = place.tree.headings.find(({ id }) => id === through);
  if (heading) return ['Pass-through', <PassInspector key="pass" place={place} heading={heading} />];
  if (end)
    return [place.branch.fork ? 'Sequences' : `Sequence ${place.first}`, <SequenceInspector key="end" place={place} />];
  if (place.parent) return ['Branch', <BranchInspector key="branch" place={place} />];
  const own = sorted(project.initiatingEvents).filter(({ eventTree }) => eventTree === place.tree.id);
  const initiator = own.find(({ id }) => id === initiatorId) ?? own.at(0);
  return initiator
    ? elementPage(project, 'initiatingEvents', initiator.id)
    : elementPage(project, 'eventTrees', place.tree.id);
}

function pageOf(project: Project, selection: Spot | undefined, initiatorId: Id | undefined): Page {
  const found = selection && locate(project, selection.id);
  if (!found) return ['Project', <ProjectInspector key="project" />];
  if (found.kind === 'element') return elementPage(project, found.collection, found.id);
  if (found.kind === 'branch') return branchPage(project, found.place, selection, initiatorId);
  return ['Heading', <HeadingInspector key="heading" heading={found.heading} />];
}

function Fields({ selection }: { selection: Spot | undefined }): ReactNode {
  const initiatorId = useView((view) => view.initiatorId);
  const [title, content] = pageOf(useProject(), selection, initiatorId);
  return (
    <>
      <header>
        <h2>{title}</h2>
        {['delete', 'delete-heading', 'delete-branch', 'remove-input'].map((id) => (
          <CommandButton key={id} id={id} icon={Trash2} optional />
        ))}
      </header>
      {content}
    </>
  );
}

export function Inspector(): ReactNode {
  const selection = useView((view) => view.selection);
  return (
    <aside className="inspector" aria-label="Inspector">
      <ErrorBoundary name="inspector">
        {/* Text that was typed for one thing must never be committed to the next. */}
        <Fields key={selection && `${selection.id} ${keyOf(selection)}`} selection={selection} />
      </ErrorBoundary>
    </aside>
  );
}
