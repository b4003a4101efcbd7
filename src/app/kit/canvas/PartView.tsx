// Renders one part of a drawing, such as a gate or a branch, with its tooltip, its handles and dragging.
import { createContext, memo, use, useState, type DragEvent, type ReactNode } from 'react';
import { keyOf, type Part, type Spot } from '../../../drawing/drawing';
import { attributesOf, type Ink, type Shape } from '../../../drawing/shapes';
import { findBranch } from '../../../model/core/event-tree';
import type { Project } from '../../../model/core/project';
import { currentProject } from '../../state/document';
import { showKeys } from '../../../drawing/footnotes';
import { guard } from '../../ui/notices';
import { Handles } from './Handles';

/** The rules for dragging one part onto another. A drawing that provides none allows no dragging. */
export interface Dragging {
  canDrag(spot: Spot): boolean;
  canDrop(spot: Spot): boolean;
  drop(dragged: Spot, target: Spot): void;
}

export const DraggingContext = createContext<Dragging | undefined>(undefined);

export interface PartState {
  part: Part;
  selected: boolean;
  /** Whether the part is highlighted, as on the path of the selected sequence or cutset. */
  lit: boolean;
}

/** A part's tooltip: the description of a branch's state, and the text of the part's footnotes. */
function tipOf(project: Project, { spot, notes = [], hint }: Part): string | undefined {
  // The end of a sequence, and a pass through a heading, have the id of their branch but do not show its state.
  const label = spot.end || spot.through ? undefined : findBranch(project, spot.id)?.state?.label;
  return (
    [label, ...notes.map((note) => `${showKeys([note])} ${note.text}`), hint].filter(Boolean).join('\n') || undefined
  );
}

/** The part that is being dragged. It is kept here, since the browser hides a drag's data until the drop. */
let dragged: Spot | undefined;

const colour = (ink: Ink): string => `var(--ink-${ink})`;

function ShapeView({ shape }: { shape: Shape }): ReactNode {
  const attributes = attributesOf(shape, colour);
  return shape.type === 'text' ? (
    <text {...attributes}>{shape.text}</text>
  ) : (
    <path {...attributes} data-ink={shape.stroke} />
  );
}

export const PartView = memo(function PartView({ part, selected, lit }: PartState): ReactNode {
  const { spot, width, height, description, shapes } = part;
  const dragging = use(DraggingContext);
  const [hovered, setHovered] = useState(false);
  const [isDropTarget, setDropTarget] = useState(false);
  const draggable = dragging?.canDrag(spot) ?? false;
  /** Tells the browser that the dragged part may be dropped here, if it may, and returns whether so. */
  const allowDrop = (event: DragEvent): boolean => {
    const accepted = dragged !== undefined && keyOf(dragged) !== keyOf(spot) && dragging!.canDrop(spot);
    if (accepted) event.preventDefault();
    return accepted;
  };
  // With `nopan`, React Flow leaves the drag to the part.
  const classes = ['part', selected && 'selected', lit && 'lit', isDropTarget && 'target', draggable && 'nopan'];
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- the canvas has keys for all of this
    <div
      className={classes.filter(Boolean).join(' ')}
      style={{ width, height }}
      data-spot={JSON.stringify(spot)}
      title={hovered ? tipOf(currentProject(), part) : undefined}
      draggable={draggable}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
      onDragStart={(event) => {
        dragged = spot;
        event.dataTransfer.setData('text/plain', description);
      }}
      onDragEnd={() => (dragged = undefined)}
      onDragOver={(event) => setDropTarget(allowDrop(event))}
      onDragLeave={() => setDropTarget(false)}
      onDrop={(event) => {
        setDropTarget(false);
        if (allowDrop(event)) guard(() => dragging!.drop(dragged!, spot));
      }}
    >
      <svg width={width} height={height} role="img" aria-label={description}>
        {shapes.map((shape, index) => (
          <ShapeView key={index} shape={shape} />
        ))}
      </svg>
      {(hovered || selected) && <Handles spot={spot} />}
    </div>
  );
});

/** The part that a pointer event happened on. */
export function spotAt(target: EventTarget): Spot | undefined {
  const written = (target as Element).closest<HTMLElement>('.part')?.dataset.spot;
  return written === undefined ? undefined : (JSON.parse(written) as Spot);
}
