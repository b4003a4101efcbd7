// Parts as React Flow's nodes, and connectors as its edges.
import { Handle, Position, type Edge, type EdgeProps, type Node, type NodeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { keyOf } from '../../diagram/drawing';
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

/** With these, an edge is drawn in the same frame as its nodes. Its course comes from the layout. */
const HANDLES: PartNode['handles'] = [
  { type: 'source', position: Position.Bottom, x: 0, y: 0 },
  { type: 'target', position: Position.Top, x: 0, y: 0 },
];

interface Made {
  signature: string;
  node: PartNode;
  edge?: ConnectorEdge;
}

/** React Flow skips a node only if it is the same object, so a part that looks the same keeps its node. */
export class Flow {
  private made = new Map<string, Made>();

  update(
    states: readonly PartState[],
    litConnectors: ReadonlySet<string>,
  ): { nodes: PartNode[]; edges: ConnectorEdge[] } {
    const before = this.made;
    this.made = new Map();
    for (const state of states) {
      const id = keyOf(state.part.spot);
      const signature = JSON.stringify([state, litConnectors.has(id)]);
      const old = before.get(id);
      this.made.set(id, old?.signature === signature ? old : { signature, ...make(id, state, litConnectors.has(id)) });
    }
    const all = [...this.made.values()];
    return { nodes: all.map(({ node }) => node), edges: all.flatMap(({ edge }) => edge ?? []) };
  }
}

function make(id: string, state: PartState, lit: boolean): Omit<Made, 'signature'> {
  const { x, y, width, height, connector } = state.part;
  const measured = { width, height };
  return {
    node: { id, type: 'part', position: { x, y }, width, height, measured, handles: HANDLES, data: { state } },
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
