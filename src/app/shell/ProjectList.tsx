// The list on the left: the fixed tabs, and a section for each kind of element that the project uses. A fixed tab, such
// as ":parameters", belongs to no element.
import { ChevronDown, ChevronRight, Plus } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { formatCount } from '../../model/base/format-number';
import { holdsWord } from '../../model/base/wildcards';
import { sorted, type Collection } from '../../model/core/project';
import type { Described, FaultTree, Id } from '../../model/kinds/types';
import type { CommandId } from '../kit/command';
import { CommandButton } from '../kit/CommandMenu';
import { openTab, reveal } from '../kit/navigation';
import { registry } from '../kit/registry';
import { useStored } from '../kit/useStored';
import { listVersions } from '../services/storage/versions';
import { useDocument } from '../state/document';
import { usePreferences } from '../state/preferences';
import { useView } from '../state/view';
import { Button } from '../ui/Button';
import { isPointerClick } from '../ui/keys';
import { focusCanvas } from '../ui/shown-canvas';
import { MoreMenu } from './MoreMenu';
import { hasSection, isOffered } from './offered';

/** A list with more entries than this scrolls, and so says how many it has. A folded list says so too. */
const LONG_LIST = 6;

const hasVersions = async (project: Id): Promise<boolean> => (await listVersions(project)).length > 0;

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
          if (isPointerClick(event)) setTimeout(focusCanvas);
        }}
      >
        {element.name}
      </button>
    </li>
  );
});

/** `words` are those of the filter. While there are any, a section shows its matches even if it is folded. */
function KindSection({ collection, words }: { collection: Collection; words: readonly string[] }): ReactNode {
  const { listTitle, add } = registry.kinds.get(collection)!;
  const elements = useDocument(({ project }): Record<Id, Described> => project[collection]);
  const folded = usePreferences((state) => state.folded?.includes(collection) ?? false);
  const entries = useMemo(
    () =>
      sorted(elements)
        .filter(({ name, label = '' }) =>
          words.every((word) => [name, label].some((text) => holdsWord(text.toLowerCase(), word))),
        )
        .map((element) => <Entry key={element.id} element={element} />),
    [elements, words],
  );
  if (words.length > 0 && entries.length === 0) return null;
  const open = !folded || words.length > 0;
  const fold = (): unknown =>
    usePreferences.setState(({ folded: all = [] }) => ({
      folded: folded ? all.filter((each) => each !== collection) : [...all, collection],
    }));
  return (
    <section>
      <header>
        <h2>
          <button type="button" aria-expanded={open} aria-label={`List of ${listTitle!.toLowerCase()}`} onClick={fold}>
            {open ? <ChevronDown /> : <ChevronRight />}
            {listTitle}
            {entries.length > (open ? LONG_LIST : 0) && <small>{formatCount(entries.length)}</small>}
          </button>
        </h2>
        {add !== false && <CommandButton id={`add-${collection}` as CommandId} icon={Plus} />}
      </header>
      {open && <ul>{entries}</ul>}
    </section>
  );
}

export function ProjectList(): ReactNode {
  const tab = useView((view) => view.tab);
  const [filter, setFilter] = useState('');
  const words = useMemo(() => filter.toLowerCase().split(/\s+/).filter(Boolean), [filter]);
  // Kinds that cannot be added from the list come last.
  const listed = [...registry.kinds]
    .filter(([, page]) => page.listTitle)
    .toSorted(([, a], [, b]) => Number(a.add === false) - Number(b.add === false))
    .map(([collection]) => collection);
  const tabs = Object.keys(registry.tabs);
  const opened = useView((view) => view.tabs);
  const versions = useStored(hasVersions);
  // Versions that cannot be read have their tab too, since it says why.
  const offersVersions = versions.value === true || versions.error !== undefined;
  const shown = useDocument(
    useShallow(({ project }): string[] => [
      ...tabs.filter((id) => opened.includes(id) || (id === ':versions' ? offersVersions : isOffered(project, id))),
      ...listed.filter((collection) => hasSection(project, collection)),
    ]),
  );
  // The ids of the commands that bring up what is not shown.
  const moreCommands = [
    ...tabs.flatMap((id) => (shown.includes(id) ? [] : `show${id}`)),
    ...listed.flatMap((collection) => (shown.includes(collection) ? [] : `add-${collection}`)),
  ];
  return (
    <nav className="project-list" aria-label="Project">
      <input
        type="search"
        aria-label="Narrow the project list"
        placeholder="Find in the lists"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <ul>
        {tabs
          .filter((id) => shown.includes(id))
          .map((id) => (
            <li key={id}>
              <Button label={registry.tabs[id].title} aria-current={tab === id} onClick={() => openTab(id)} />
            </li>
          ))}
      </ul>
      {listed
        .filter((collection) => shown.includes(collection))
        .map((collection) => (
          <KindSection key={collection} collection={collection} words={words} />
        ))}
      <MoreMenu of="parts of a project" ids={moreCommands} />
    </nav>
  );
}
