// Shows any drawing in React Flow, with panning, zooming, selection and the context menu. A drawing is made of parts,
// such as gates and branches. A spot says which of them is meant, and is what a selection holds.
import { ContextMenu } from '@base-ui/react/context-menu';
import {
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
  useViewportStore,
  type CoordinateExtent,
  type Viewport,
} from '@xyflow/react';
import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode, type RefObject } from 'react';
import { useShallow } from 'zustand/shallow';
import { keyOf, type Drawing, type Part, type Spot } from '../../../drawing/drawing';
import { useStorage } from '../../state/stored-project';
import { select, useView } from '../../state/view';
import { focusCanvas, shownCanvas } from '../../ui/shown-canvas';
import { runCommand, type CommandId } from '../command';
import { CommandButton, CommandList } from '../CommandMenu';
import { commandNamed, registry } from '../registry';
import { EDGE_TYPES, FlowElements, NODE_TYPES } from './flow-elements';
import { FixedHeader, Scrollbar } from './overlays';
import { PartView, spotAt, type PartState } from './PartView';
import { useSteadyView } from './useSteadyView';
import { fittedViewport, hasHeader, MAX_ZOOM, MIN_ZOOM, viewportShowing, tilesInView, type Size } from './viewport';

/** The keys of the parts and the connectors that are highlighted, such as those on the path of a sequence. */
export interface Highlight {
  parts: ReadonlySet<string>;
  connectors: ReadonlySet<string>;
}

interface Props {
  /** The key of the drawing's tab, such as the id of an event tree or of a fault tree's top gate. */
  tab: string;
  label: string;
  drawing: Drawing;
  highlight: Highlight;
  /** A double click on a part runs the first of these commands that applies. */
  doubleClickCommands: (spot: Spot) => CommandId[];
  /** Buttons for the bar under the drawing. */
  children: ReactNode;
  /** Tells the analyst what to do next, while the tree is still empty. */
  hint?: ReactNode;
}

/** A drawing opens at no smaller a zoom than this, even if it then does not fit. */
const READABLE_ZOOM = 0.7;
/** How far a drawing can be panned past its edge, and the least area that can be panned over, in sizes of the view. */
const PAN_SLACK = 0.85;
const MIN_PAN_AREA = 1.3;
const RIGHT_BUTTON = 2;
/** The last viewport of each drawing, so that its tab opens again where it was left. */
const viewports = new Map<string, Viewport>();

export function Canvas(props: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const { clientWidth: width, clientHeight: height } = ref.current!;
    if (width > 0 && height > 0) setSize({ width, height });
    const observer = new ResizeObserver(([{ contentRect }]) => contentRect.width > 0 && setSize(contentRect));
    observer.observe(ref.current!);
    if (document.activeElement === document.body) ref.current!.focus();
    return () => observer.disconnect();
  }, []);
  return (
    <ContextMenu.Root>
      <ContextMenu.Trigger
        ref={ref}
        className={`canvas ${props.drawing.kind}`}
        role="application"
        aria-label={props.label}
        tabIndex={0}
        onPointerDownCapture={(event) => {
          // React also sends the events of a popup here, although that lies elsewhere in the document.
          if (!event.currentTarget.contains(event.target as Node)) return;
          focusCanvas();
          if (event.button === RIGHT_BUTTON) select(spotAt(event.target));
        }}
        onClick={(event) =>
          (event.target as Element).closest('.part, .react-flow__pane') && select(spotAt(event.target))
        }
        onDoubleClick={(event) => {
          const spot = spotAt(event.target);
          if (!spot) return;
          for (const id of props.doubleClickCommands(spot)) {
            const applied = runCommand(commandNamed(id));
            if (applied) break;
          }
        }}
      >
        {size && (
          <ReactFlowProvider key={props.drawing.kind}>
            <DrawingView {...props} frame={ref} firstSize={size} />
          </ReactFlowProvider>
        )}
        {props.hint && <p className="canvas-hint">{props.hint}</p>}
      </ContextMenu.Trigger>
      <CommandList commands={registry.commands.filter(({ onCanvas }) => onCanvas)} onlyApplicable />
      <div className="canvas-bar">
        {props.children}
        <p className="hint">{props.drawing.legend}</p>
        <CommandButton id="zoom-out" icon={ZoomOut} />
        <CommandButton id="zoom-in" icon={ZoomIn} />
        <CommandButton id="fit" icon={Maximize} />
      </div>
    </ContextMenu.Root>
  );
}

interface ViewProps extends Props {
  frame: RefObject<HTMLElement | null>;
  firstSize: Size;
}

function DrawingView({ tab, drawing, highlight, frame, firstSize }: ViewProps): ReactNode {
  const flow = useReactFlow();
  // A selected event tree has no part of its own to outline or to scroll to.
  const selection = useView((view) => (hasHeader(drawing) && view.selection?.id === tab ? undefined : view.selection));
  const selected = useMemo(() => selection && drawing.find(selection), [drawing, selection]);
  const viewportKey = `${useStorage((state) => state.open?.visitId)} ${tab} ${drawing.kind}`;
  const [firstViewport] = useState(() => {
    const viewport = viewports.get(viewportKey) ?? fittedViewport(drawing, firstSize, READABLE_ZOOM);
    return selected ? viewportShowing(drawing, selected, viewport, firstSize) : viewport;
  });
  // The edges of the area to render, and the size of the view, all in the units of the drawing.
  const [left, top, right, bottom, viewWidth, viewHeight] = useViewportStore(
    useShallow(({ transform, width, height }) => {
      // React Flow knows neither its size nor its viewport until it has measured itself.
      const measured = width > 0;
      const [x, y, zoom] = measured ? transform : [firstViewport.x, firstViewport.y, firstViewport.zoom];
      const size = measured ? { width, height } : firstSize;
      return [...tilesInView([x, y, zoom], size), size.width / zoom, size.height / zoom];
    }),
  );
  useSteadyView(drawing, selection);

  useEffect(() => {
    const element = frame.current!;
    const moveTo = (viewport: Viewport): void => void flow.setViewport(viewport);
    shownCanvas.current = {
      element,
      fit: () =>
        moveTo(fittedViewport(drawing, { width: element.clientWidth, height: element.clientHeight }, MIN_ZOOM)),
      zoomBy: (factor) => {
        const { x, y, zoom: before } = flow.getViewport();
        const zoom = Math.max(MIN_ZOOM, Math.min(before * factor, MAX_ZOOM));
        // The point that stays still is the top left corner of an event tree, and otherwise the middle of the view.
        const [aroundX, aroundY] = hasHeader(drawing) ? [0, 0] : [element.clientWidth / 2, element.clientHeight / 2];
        moveTo({ x: aroundX + ((x - aroundX) * zoom) / before, y: aroundY + ((y - aroundY) * zoom) / before, zoom });
      },
    };
    return () => void (shownCanvas.current = undefined);
  }, [drawing, flow, frame]);

  const parts = useMemo(
    () => drawing.partsIn({ x: left, y: top, width: right - left, height: bottom - top }),
    [drawing, left, top, right, bottom],
  );
  const [flowElements] = useState(() => new FlowElements());
  const selectedKey = selected && keyOf(selected.spot);
  const { nodes, edges, header } = useMemo(() => {
    const stateOf = (part: Part): PartState => {
      const key = keyOf(part.spot);
      return { part, selected: key === selectedKey, lit: highlight.parts.has(key) };
    };
    return { ...flowElements.update(parts.map(stateOf), highlight.connectors), header: drawing.header.map(stateOf) };
  }, [drawing, parts, selectedKey, highlight, flowElements]);

  // Panning always leaves some of the drawing in view, and keeps an event tree under its headings.
  const extent = useMemo((): CoordinateExtent => {
    const [slackX, slackY] = [viewWidth * PAN_SLACK, viewHeight * PAN_SLACK];
    const far: [number, number] = [
      Math.max(drawing.width + slackX, viewWidth * MIN_PAN_AREA),
      Math.max(drawing.height + slackY, viewHeight * MIN_PAN_AREA),
    ];
    return [hasHeader(drawing) ? [0, 0] : [-slackX, -slackY], far];
  }, [drawing, viewWidth, viewHeight]);

  return (
    <>
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        defaultViewport={firstViewport}
        onViewportChange={(viewport) => viewports.set(viewportKey, viewport)}
        translateExtent={extent}
        minZoom={MIN_ZOOM}
        maxZoom={MAX_ZOOM}
        panOnScroll
        panOnScrollSpeed={1}
        zoomOnDoubleClick={false}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        disableKeyboardA11y
        deleteKeyCode={null}
        selectionKeyCode={null}
        multiSelectionKeyCode={null}
        panActivationKeyCode={null}
        paneDragThreshold={4}
        attributionPosition="bottom-left"
      />
      {header.length > 0 && (
        <FixedHeader>
          {header.map((state, index) => (
            <PartView key={index} {...state} />
          ))}
        </FixedHeader>
      )}
      <Scrollbar drawing={drawing} axis="x" />
      <Scrollbar drawing={drawing} axis="y" />
      <output className="unseen">{selected?.description}</output>
    </>
  );
}
