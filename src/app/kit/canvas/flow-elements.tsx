// Parts as React Flow's nodes, and connectors as its edges.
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

/** With these, an edge is drawn in the same frame as its nodes. Its course comes from the layout. */
const HANDLES: PartNode['handles'] = [
  { type: 'source', position: Position.Bottom, x: 0, y: 0 },
  { type: 'target', position: Position.Top, x: 0, y: 0 },
];

interface Made {
  looks: string;
  place: string;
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
      const { x, y, connector, ...content } = state.part;
      const looks = JSON.stringify([content, state.selected, state.lit]);
      const place = JSON.stringify([x, y, connector, litConnectors.has(id)]);
      const old = before.get(id);
      // One that has only moved keeps its content, which then is not drawn again.
      const data = old?.looks === looks ? old.node.data : { state };
      this.made.set(
        id,
        data === old?.node.data && old.place === place
          ? old
          : { looks, place, ...make(id, state.part, data, litConnectors.has(id)) },
      );
    }
    const all = [...this.made.values()];
    return { nodes: all.map(({ node }) => node), edges: all.flatMap(({ edge }) => edge ?? []) };
  }
}

function make(
  id: string,
  { x, y, width, height, connector }: Part,
  data: PartNode['data'],
  lit: boolean,
): Pick<Made, 'node' | 'edge'> {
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
