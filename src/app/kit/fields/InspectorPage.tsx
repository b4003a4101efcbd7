// The frame that every inspector shares, and the inspector of an element, which follows from its page description.
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { collectionOf } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import { describedDraft } from '../../../model/edits/apply';
import { rename } from '../../../model/edits/elements';
import { KINDS } from '../../../model/kinds/registry';
import type { Described, Id } from '../../../model/kinds/types';
import { edit, useProject } from '../../state/document';
import { Section } from '../../ui/controls';
import { bindingOf } from '../binding';
import { CommandButton } from '../CommandMenu';
import type { KindPage } from '../feature';
import { pageOf, registry } from '../registry';
import { NoteFields, TextField } from './ElementFields';
import { Field } from './Field';
import { GoTo } from './GoTo';
import { HelpLink } from '../../ui/help';

const MAX_USERS_SHOWN = 50;

interface PageProps {
  title: string;
  /** The topic of the manual that explains it. The default suits the parts of an event tree. */
  help?: string;
  children: ReactNode;
}

export function InspectorPage({ title, help = 'kind:eventTrees', children }: PageProps): ReactNode {
  return (
    <>
      <header>
        <h2>{title}</h2>
        <HelpLink topic={help} about="these fields" />
        {registry.commands.map(
          ({ id, deletes }) => deletes && <CommandButton key={id} id={id} icon={Trash2} optional />,
        )}
      </header>
      {children}
    </>
  );
}

function UsedBy({ id }: { id: Id }): ReactNode {
  const project = useProject();
  // A fault tree uses only its top gate, which the analyst takes for the tree itself.
  const users = [...new Set(usedBy(project, id))].filter((user) => !(user in project.faultTrees));
  if (users.length === 0) return null;
  // The link leads to the use itself: the input under a gate, or the end of a sequence that has this consequence.
  const spotIn = (user: Id): Spot => {
    const index = project.gates[user]?.inputs.findIndex((input) => input.id === id) ?? -1;
    if (index >= 0) return { id, slot: { gate: user, index } };
    return { id: user, end: id in project.consequences && !(user in project.initiatingEvents) };
  };
  return (
    <Section title="Used by">
      {users.slice(0, MAX_USERS_SHOWN).map((user) => (
        <GoTo key={user} to={spotIn(user)}>
          {capitalise(describe(project, user))}
        </GoTo>
      ))}
      {users.length > MAX_USERS_SHOWN && <p className="hint">and {users.length - MAX_USERS_SHOWN} more</p>}
    </Section>
  );
}

/** Puts the name and description of an element or a heading above its own fields, and its notes and users below. */
export function DescribedPage(props: PageProps & { element: Described }): ReactNode {
  const { id, name } = props.element;
  const { holder, bindOptional } = bindingOf(props.element, (draft) => describedDraft(draft, id));
  return (
    <InspectorPage title={props.title} help={props.help}>
      <Field label="Name" value={name} commit={(text) => edit('Rename', (draft) => rename(draft, id, text))} />
      <TextField label="Description" {...bindOptional('label')} />
      {props.children}
      <NoteFields notes={props.element} holder={holder} />
      <UsedBy id={id} />
    </InspectorPage>
  );
}

export function ElementInspector({ id }: { id: Id }): ReactNode {
  const project = useProject();
  const collection = collectionOf(project, id)!;
  const element = project[collection][id];
  const props = { element, ...bindingOf<Described>(element, (draft) => draft[collection][id]) };
  const addedFields = registry.features.map(({ sections }) => sections?.[collection] as KindPage<Described>['Fields']);
  return (
    // The key keeps text that was typed for one element from being committed to the next.
    <DescribedPage key={id} title={capitalise(KINDS[collection].noun)} help={`kind:${collection}`} element={element}>
      {[pageOf(project, id)?.Fields, ...addedFields].map(
        (Fields, index) => Fields && <Fields key={index} {...props} />,
      )}
    </DescribedPage>
  );
}
