// The Problems panel, whose badge counts the errors and the warnings that are not accepted.
import { useEffect, type ReactNode } from 'react';
import { acceptanceOf } from '../../../model/checks/acceptance';
import { isError } from '../../../model/checks/diagnostic';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { guard } from '../../ui/notices';
import { isNextStep, useModelProblems, useProblems } from './problems';

const PAUSE_MS = 120;

function ProblemCount(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const problems = useProblems().filter((each) => !isNextStep(project, each) && !acceptanceOf(project, each));
  useEffect(() => {
    let wanted = true;
    const check = async (): Promise<void> => {
      const { diagnose } = await import('../../../model/checks/diagnose');
      // With `true`, the store's array is replaced, and not merged.
      if (wanted) useModelProblems.setState(diagnose(project, values), true);
    };
    // Checking a large model takes time, so it waits for a pause in the editing.
    const timer = setTimeout(() => guard(check), PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [project, values]);
  // The next project must not start with the problems of this one.
  useEffect(() => () => useModelProblems.setState([], true), []);
  // Warnings take the colour of stale results.
  const tone = problems.some(isError) ? 'error' : 'stale';
  return problems.length > 0 && <b className={`badge ${tone}`}>{problems.length}</b>;
}

const Panel = lazyComponent<object>(async () => (await import('./ProblemList')).ProblemList);

export const problemList = {
  kinds: {
    acceptedWarnings: {
      add: false,
      Fields: lazyComponent(async () => (await import('./ProblemList')).AcceptanceFields),
    },
  },
  resultPanels: { problems: { title: 'Problems', Panel, Badge: ProblemCount } },
} satisfies Feature;
