// The description that a feature exports. The shell registers it, and builds the page from the registered features.

import type { ComponentType } from 'react';
import type { Drawing, Spot } from '../../drawing/drawing';
import type { Sheet as PrintedSheet } from '../../drawing/sheets/frame';
import type { SheetOptions } from '../../drawing/sheets/svg';
import type { Place } from '../../model/core/places';
import type { Collection, ElementOf, Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { ViewState } from '../state/view';
import type { Binding } from './binding';
import type { Command, CommandContext } from './command';
import type { Scene } from './scene';

export interface Feature {
  /** The page description of each kind of element that the feature owns. */
  kinds?: { [C in Collection]?: KindPage<ElementOf<C>> };
  /** Fields that the feature adds to the inspector of another feature's kind. */
  sections?: { [C in Collection]?: ComponentType<FieldsProps<C>> };
  /** Tabs that belong to no element. Their keys start with a colon, which no id can. */
  tabs?: Record<`:${string}`, SheetPage<unknown> & { title: string }>;
  resultPanels?: Record<string, ResultPanel>;
  /** A bar under the top bar, which renders nothing while it has nothing to say. */
  Banner?: ComponentType;
  /** Commands by their ids. */
  commands?: Record<string, Command>;
  /** The inspector of a heading or a branch, which are parts of an element and have no kind. */
  PartInspector?: ComponentType<{ spot: Spot; place: Place }>;
  /** Shows `spot` in one of the feature's drawings, and returns whether it could. */
  reveal?: (project: Project, spot: Spot, place: Place) => boolean;
  /** Runs once, as the page loads. */
  start?: () => void;
}

export interface ElementProps<C extends Collection> {
  element: ElementOf<C>;
}

export type FieldsProps<C extends Collection> = ElementProps<C> & Binding<ElementOf<C>>;

/** How the page shows one kind of element. Search, renaming, notes, "Used by" and deletion need nothing here. */
export interface KindPage<E> extends SheetPage<E> {
  /** The title of the kind's section in the project list. Without one, the kind is not listed. */
  listTitle?: string;
  /** The inspector's fields, between the name and the notes. */
  Fields?: ComponentType<{ element: E } & Binding<E>>;
  /** The tab whose grid lists the kind, and that opens when the analyst goes to such an element. */
  gridTab?: `:${string}`;
  /** What the "New …" command does, if not simply adding a blank element. False leaves the command out. */
  add?: false | ((context: CommandContext) => void);
  addLabel?: string;
}

export interface SheetPage<E> {
  /** The content of the tab. A kind that has a sheet opens each of its elements in a tab. */
  Sheet?: ComponentType<{ element: E }>;
  /** A sheet that shows a drawing describes it here, and so gets arrow keys, zooming, exports and printing. */
  drawing?: DrawingDescription;
}

export interface DrawingDescription {
  /** Precedes the tab's title on an exported or printed drawing. */
  titlePrefix?: string;
  /** Whether the drawing changes while a run is under way. */
  showsRunning?: boolean;
  draw: (scene: Scene) => Drawing;
  print: (scene: Scene, options: SheetOptions) => PrintedSheet[];
  /** The parts that are collapsed when the tab is first opened. */
  initiallyCollapsed?: (project: Project, tab: Id) => Iterable<Id>;
}

export interface ResultPanel {
  title: string;
  Panel: ComponentType;
  /** Follows the title, even while another panel is shown. */
  Badge?: ComponentType;
  /** Whether the panel shows plots, which need more height than tables do. */
  tall?: boolean;
  /** A panel that is seldom of use has a tab only while this holds, or while it is shown. */
  listed?: (view: ViewState) => boolean;
}
