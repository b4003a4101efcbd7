// The bar above a fault tree that is shown "as a sequence sees it", which is under that sequence's boundary conditions.
import { useEffect, useMemo, type ReactNode } from 'react';
import { underConditions } from '../../../model/analysis/sequence-conditions';
import { useStudy } from '../../kit/results/useStudy';
import { StartButton } from '../../kit/results/StudyState';
import type { Scene } from '../../kit/scene';
import { useView } from '../../state/view';
import { Button } from '../../ui/Button';
import { seenTree, type SeenTree } from './seen-by';

function Bar({ scene, seen }: { scene: Scene; seen: SeenTree }): ReactNode {
  const { tab, caseId, seenBy } = scene;
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it. `tab` is the top gate's id.
  const study = useStudy({
    lane: 'sequence',
    key: JSON.stringify([tab, caseId, seenBy]),
    inputs: seen.conditions,
    automatic: true,
    work: (project) => (remote, onProgress) => {
      // The variant is a copy of the project, with a case that holds the sequence's conditions.
      const [variant, variantCase] = underConditions(project, caseId, seen.conditions);
      // Only the probabilities of the gates are wanted, so the cutoff leaves out nearly all cutsets.
      const settings = { success: 'exact' as const, cutoff: 1, time: 'mean' as const, failureFrequency: false };
      return remote.whatIf(variant, { case: variantCase, targets: [tab], faultTreeTops: true, settings }, onProgress);
    },
  });
  const probabilities = study.value?.gateProbabilities;
  const { stale } = study;
  // The drawing reads the probabilities from the view's state.
  useEffect(() => {
    useView.setState({ seenNumbers: probabilities && { tab, seenBy, probabilities, stale } });
    return () => useView.setState({ seenNumbers: undefined });
  }, [tab, seenBy, probabilities, stale]);
  return (
    <div className="offer" role="note">
      <p>
        {seen.caption} {study.error}
      </p>
      {stale && <StartButton study={study}>Solve its gates</StartButton>}
      <Button label="Show it as drawn" onClick={() => useView.setState({ seenBy: undefined })} />
    </div>
  );
}

/** Says which sequence's conditions a fault tree is shown under, and finds the probabilities of its gates there. */
export function SeenByBar({ scene }: { scene: Scene }): ReactNode {
  const seen = useMemo(() => seenTree(scene), [scene]);
  return seen && <Bar scene={scene} seen={seen} />;
}
