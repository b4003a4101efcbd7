// The list on the left: the fixed tabs, and a section for each listed kind of element.
import { Plus } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { sorted, type Collection } from '../../model/core/project';
import type { Described, FaultTree, Id } from '../../model/kinds/types';
import type { CommandId } from '../kit/command';
import { CommandButton } from '../kit/CommandMenu';
import { openTab, reveal } from '../kit/navigation';
import { registry } from '../kit/registry';
import { useDocument } from '../state/document';
import { useView } from '../state/view';
import { focusCanvas } from '../ui/shown-canvas';

const Entry = memo(function Entry({ element }: { element: Described }): ReactNode {
  // The tab of a fault tree is that of its top gate.
  const ownTab = 'top' in element ? (element as FaultTree).top : element.id;
  const current = useView(({ tab, selection }) => tab === ownTab || selection?.id === element.id);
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

function KindSection({ collection }: { collection: Collection }): ReactNode {
  const { listTitle, add } = registry.kinds.get(collection)!;
  const elements = useDocument(({ project }): Record<Id, Described> => project[collection]);
  const entries = useMemo(
    () => sorted(elements).map((element) => <Entry key={element.id} element={element} />),
    [elements],
  );
  if (add === false && entries.length === 0) return null;
  return (
    <section>
      <header>
        <h2>{listTitle}</h2>
        {add !== false && <CommandButton id={`add-${collection}` as CommandId} icon={Plus} />}
      </header>
      <ul>{entries}</ul>
    </section>
  );
}

export function ProjectList(): ReactNode {
  const tab = useView((view) => view.tab);
  // Kinds that cannot be added from the list come last.
  const listed = [...registry.kinds]
    .filter(([, page]) => page.listTitle)
    .toSorted(([, a], [, b]) => Number(a.add === false) - Number(b.add === false));
  return (
    <nav className="project-list" aria-label="Project">
      <ul>
        {Object.entries(registry.tabs).map(([id, { title }]) => (
          <li key={id}>
            <button type="button" aria-current={tab === id} onClick={() => openTab(id)}>
              {title}
            </button>
          </li>
        ))}
      </ul>
      {listed.map(([collection]) => (
        <KindSection key={collection} collection={collection} />
      ))}
    </nav>
  );
}
