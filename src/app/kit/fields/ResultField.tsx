import type { ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import type { Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { confirmedEdit } from '../../state/confirmed-edit';
import { useProject } from '../../state/document';
import { Action, Section } from '../../ui/controls';
import { pickResult } from '../pick-element';
import { GoTo } from './GoTo';

interface Props {
  title: string;
  value: Id | undefined;
  write: (draft: Project, id: Id) => void;
}

/** Shows and chooses the result that a criterion, a comparison or a sweep is about. */
export function ResultField({ title, value, write }: Props): ReactNode {
  const project = useProject();
  const choose = (): void => pickResult(title, (id) => confirmedEdit('Choose the result', (draft) => write(draft, id)));
  return (
    <Section title={title}>
      <div className="row">
        {value !== undefined && <GoTo to={{ id: value }}>{capitalise(describe(project, value))}</GoTo>}
        <Action onClick={choose}>{value === undefined ? 'Choose a result' : 'Change'}</Action>
      </div>
    </Section>
  );
}
