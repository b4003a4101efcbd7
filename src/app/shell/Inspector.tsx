import type { ReactNode } from 'react';
import { keyOf, type Spot } from '../../drawing/drawing';
import { locate } from '../../model/core/places';
import { ProjectInspector } from '../features/projects/ProjectInspector';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { ElementInspector } from '../kit/fields/InspectorPage';
import { registry } from '../kit/registry';
import { useProject } from '../state/document';
import { useView } from '../state/view';

function SelectionInspector({ spot }: { spot: Spot | undefined }): ReactNode {
  const project = useProject();
  const place = spot && locate(project, spot.id);
  if (!place) return <ProjectInspector />;
  if (place.kind === 'element') return <ElementInspector id={place.id} />;
  return registry.features.map(
    ({ PartInspector }, index) => PartInspector && <PartInspector key={index} spot={spot} place={place} />,
  );
}

/** The fields of whatever is selected, or of the project while nothing is. */
export function Inspector(): ReactNode {
  const selection = useView((view) => view.selection);
  return (
    <aside className="inspector" aria-label="Inspector">
      <ErrorBoundary name="inspector">
        {/* The key keeps text that was typed for one selection from being committed to the next. */}
        <SelectionInspector key={selection && `${selection.id} ${keyOf(selection)}`} spot={selection} />
      </ErrorBoundary>
    </aside>
  );
}
