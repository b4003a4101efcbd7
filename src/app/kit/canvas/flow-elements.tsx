// Turns a drawing's parts into React Flow's nodes, and its connectors into edges.
import { Handle, Position, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { keyOf, type Part } from '../../../drawing/drawing';
import { PartView, type PartState } from './PartView';

type PartNode = Node<{ state: PartState }, 'part'>;
type ConnectorEdge = Edge<{ d: string; lit: boolean }, 'connector'>;

function PartNodeView({ data }: NodeProps<PartNode>): ReactNode {
  return (
    <>
      <PartView {...data.state} />
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
      <Handle type="target" position={Position.Top} isConnectable={false} />
    </>
  );
}

function ConnectorView({ data }: EdgeProps<ConnectorEdge>): ReactNode {
  return <path className={data!.lit ? 'connector lit' : 'connector'} d={data!.d} />;
}

export const NODE_TYPES = { part: PartNodeView };
export const EDGE_TYPES = { connector: ConnectorView };

/** Given handles, React Flow draws an edge in the same frame as its nodes. The edge's path comes from our layout. */
const HANDLES: PartNode['handles'] = [
  { type: 'source', position: Position.Bottom, x: 0, y: 0 },
  { type: 'target', position: Position.Top, x: 0, y: 0 },
];

/** `appearance` and `position` are JSON, which is only compared with that of the next update. */
interface CachedPart {
  appearance: string;
  position: string;
  node: PartNode;
  edge?: ConnectorEdge;
}

/** React Flow skips a node only if it is the same object as before, so an unchanged part keeps its node. */
export class FlowElements {
  private cache = new Map<string, CachedPart>();

  update(
    states: readonly PartState[],
    litConnectors: ReadonlySet<string>,
  ): { nodes: PartNode[]; edges: ConnectorEdge[] } {
    const before = this.cache;
    this.cache = new Map();
    for (const state of states) {
      const id = keyOf(state.part.spot);
      const { x, y, connector, ...content } = state.part;
      const appearance = JSON.stringify([content, state.selected, state.lit]);
      const position = JSON.stringify([x, y, connector, litConnectors.has(id)]);
      const old = before.get(id);
      // A part that has only moved keeps its data, so that its content is not rendered again.
      const data = old?.appearance === appearance ? old.node.data : { state };
      if (data === old?.node.data && old.position === position) this.cache.set(id, old);
      else this.cache.set(id, { appearance, position, ...nodeAndEdge(id, state.part, data, litConnectors.has(id)) });
    }
    const all = [...this.cache.values()];
    return { nodes: all.map(({ node }) => node), edges: all.flatMap(({ edge }) => edge ?? []) };
  }
}

function nodeAndEdge(id: string, part: Part, data: PartNode['data'], lit: boolean): Pick<CachedPart, 'node' | 'edge'> {
  const { x, y, width, height, connector } = part;
  const measured = { width, height };
  return {
    node: { id, type: 'part', position: { x, y }, width, height, measured, handles: HANDLES, data },
    edge: connector && {
      id,
      type: 'connector',
      source: keyOf(connector.from),
      target: id,
      data: { d: connector.d, lit },
      domAttributes: { 'aria-hidden': true },
    },
  };
}
