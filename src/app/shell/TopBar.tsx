// The bar along the top of the workspace: the project's name, the menus, the choice of case and the main buttons.
import { Menu } from '@base-ui/react/menu';
import { Menubar } from '@base-ui/react/menubar';
import { Download, FolderOpen, Play, Redo2, Save, Search, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Id } from '../../model/kinds/types';
import { SavedState } from '../features/projects/SavedState';
import { MENUS } from '../kit/command';
import { CommandButton, CommandList } from '../kit/CommandMenu';
import { ElementSelect } from '../kit/fields/ElementFields';
import { registry } from '../kit/registry';
import { useDocument, useProject } from '../state/document';
import { select, useView } from '../state/view';
import { showKeys } from '../ui/keys';

function Title(): ReactNode {
  const project = useProject();
  return (
    <>
      <title>{`${project.name} · Branchpoint`}</title>
      <h1>
        <button type="button" title={`${project.name}: its name, notes and settings`} onClick={() => select(undefined)}>
          {project.name}
        </button>
      </h1>
      <SavedState />
    </>
  );
}

function Menus(): ReactNode {
  // Only one of the two tree menus is offered at a time.
  const gates = useDocument(({ project }) => project.gates);
  const tab = useView((view) => view.tab);
  const inFaultTree = gates[tab ?? ''] !== undefined;
  return (
    <Menubar className="menus">
      {MENUS.filter((menu) => menu !== (inFaultTree ? 'Event tree' : 'Fault tree')).map((menu) => (
        <Menu.Root key={menu}>
          <Menu.Trigger>{menu}</Menu.Trigger>
          <CommandList commands={registry.commands.filter((command) => command.menu === menu)} />
        </Menu.Root>
      ))}
    </Menubar>
  );
}

function CaseChoice(): ReactNode {
  const caseId = useView((view) => view.caseId);
  const choose = (id?: Id): void => useView.setState({ caseId: id });
  return (
    <ElementSelect bare optional label="Case" collection="cases" none="No case" value={caseId} onChange={choose} />
  );
}

export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <a href="#/" className="logo" title="Start page">
        <img src="icon.svg" alt="Start page" width={24} height={24} />
      </a>
      <Title />
      <Menus />
      <span className="grow" />
      <CommandButton id="undo" icon={Undo2} />
      <CommandButton id="redo" icon={Redo2} />
      <CommandButton id="search" icon={Search} className="quiet">
        <span className="unseen">Search</span>
        <kbd aria-hidden>{showKeys('Mod+K')}</kbd>
      </CommandButton>
      <CommandButton id="open" icon={FolderOpen} className="quiet">
        <span className="if-wide">Open</span>
      </CommandButton>
      <CommandButton id="save" icon={Save} className="quiet">
        <span className="if-wide">Save</span>
      </CommandButton>
      <CommandButton id="export-cutsets" icon={Download} className="quiet">
        <span className="if-wide">Export cutsets</span>
      </CommandButton>
      <CaseChoice />
      <CommandButton id="quantify" icon={Play} className="primary">
        Quantify
      </CommandButton>
    </header>
  );
}
