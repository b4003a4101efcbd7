import { Plus } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { sorted, type Collection } from '../../model/core/project';
import type { Described, FaultTree, Id } from '../../model/kinds/types';
import { focusCanvas } from '../ui/shown-canvas';
import { CommandButton } from '../kit/CommandMenu';
import { useDocument } from '../state/document';
import { openTab, reveal } from '../kit/navigation';
import { FIXED_TABS, useView } from '../state/view';

const SECTIONS: [Collection, string][] = [
  ['eventTrees', 'Event trees'],
  ['faultTrees', 'Fault trees'],
  ['initiatingEvents', 'Initiating events'],
  ['consequences', 'Consequences'],
  ['measures', 'Measures'],
  ['boundarySets', 'Boundary conditions'],
  ['commonCauseGroups', 'Common causes'],
  ['cases', 'Cases'],
  ['criteria', 'Criteria'],
  ['comparisons', 'Comparisons'],
  ['sweeps', 'Sweeps'],
];

const Entry = memo(function Entry({ element }: { element: Described }): ReactNode {
  const shows = 'top' in element ? (element as FaultTree).top : element.id;
  const current = useView(({ tab, selection }) => tab === shows || selection?.id === element.id);
  return (
    <li>
      <button
        type="button"
        aria-current={current}
        title={element.label ?? element.name}
        onClick={(event) => {
          reveal({ id: element.id });
          // After a click, the keys should go to the drawing. From the keyboard, the list keeps the focus.
          if (event.detail > 0) setTimeout(focusCanvas);
        }}
      >
        {element.name}
      </button>
    </li>
  );
});

function Section({
  collection,
  title,
  addable,
}: {
  collection: Collection;
  title: string;
  addable?: boolean;
}): ReactNode {
  const elements = useDocument(({ project }): Record<Id, Described> => project[collection]);
  const entries = useMemo(
    () => sorted(elements).map((element) => <Entry key={element.id} element={element} />),
    [elements],
  );
  if (!addable && entries.length === 0) return null;
  return (
    <section>
      <header>
        <h2>{title}</h2>
        {addable && <CommandButton id={`add-${collection}`} icon={Plus} />}
      </header>
      <ul>{entries}</ul>
    </section>
  );
}

export function ProjectList(): ReactNode {
  const tab = useView((view) => view.tab);
  return (
    <nav className="project-list" aria-label="Project">
      <ul>
        {Object.entries(FIXED_TABS).map(([id, title]) => (
          <li key={id}>
            <button type="button" aria-current={tab === id} onClick={() => openTab(id)}>
              {title}
            </button>
          </li>
        ))}
      </ul>
      {SECTIONS.map(([collection, title]) => (
        <Section key={collection} collection={collection} title={title} addable />
      ))}
      <Section collection="frozenInputs" title="Frozen inputs" />
    </nav>
  );
}
