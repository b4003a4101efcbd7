import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { elementOf } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { useProject } from '../../state/document';
import { Button } from '../../ui/Button';
import { Item } from '../../ui/controls';
import { reveal } from '../navigation';

/** A link that selects something in the model and shows it. */
export function GoTo({ to, children }: { to: Spot; children: ReactNode }): ReactNode {
  return <Button className="link" label={children} onClick={() => reveal(to)} />;
}

/** A row of a list of elements, which leads to its element and can be removed. */
export function ElementItem({ id, onRemove }: { id: Id; onRemove: () => void }): ReactNode {
  const { name } = elementOf(useProject(), id)!;
  return (
    <Item name={name} onRemove={onRemove}>
      <GoTo to={{ id }}>{name}</GoTo>
    </Item>
  );
}
