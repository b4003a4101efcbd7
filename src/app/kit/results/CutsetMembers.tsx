import type { ReactNode } from 'react';
import { otherFactorsOf } from '../../../formats/columns/cutsets';
import type { ListedCutset } from '../../../formats/results/cutset-list';
import { drawnAs, withCommonCauses } from '../../../model/numbers/common-cause';
import { currentProject } from '../../state/document';
import { reveal } from '../navigation';

/**
 * The factors of a cutset, as chips. The chip of an event leads to that event. It says "input" if the event came
 * through a link from another tree, and "starts" if it is the event whose frequency the cutset uses.
 */
export function CutsetMembers({ cutset }: { cutset: ListedCutset }): ReactNode {
  const { events } = withCommonCauses(currentProject());
  return (
    <span className="members">
      {/* A common cause event is in no tree, so `drawnAs` gives its member or its group. */}
      {cutset.events.map(({ id, name }) => (
        <button
          key={id}
          type="button"
          className={cutset.fromInput?.includes(id) ? 'chip from-input' : 'chip'}
          tabIndex={-1}
          title={events[id]?.label}
          onClick={() => reveal({ id: drawnAs(id) })}
        >
          {name}
          {cutset.fromInput?.includes(id) && <small>input</small>}
          {cutset.start?.id === id && <small>starts</small>}
        </button>
      ))}
      {otherFactorsOf(cutset).map((text, index) => (
        <span key={index} className="chip branch">
          {text}
        </span>
      ))}
      {cutset.events.length + cutset.choices.length === 0 && <em>no failure is needed</em>}
    </span>
  );
}
