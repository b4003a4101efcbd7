import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import type { EngineService } from '../../../worker/engine.worker';
import { engine } from '../../services/engine';
import { messageOf } from '../../ui/notices';

/** Asks the engine worker a question, and again whenever `key` changes. The result is empty until it answers. */
export function useEngineAnswer<T>(
  key: string,
  question: (remote: Remote<EngineService>) => Promise<T>,
): { value?: T; failure?: string } {
  const [answer, setAnswer] = useState<{ key: string; value?: T; failure?: string }>();
  const ask = useEffectEvent(() => engine.call(question));
  useEffect(() => {
    let current = true;
    ask().then(
      (value) => current && setAnswer({ key, value }),
      (error) => current && setAnswer({ key, failure: messageOf(error) }),
    );
    return () => void (current = false);
  }, [key]);
  return answer?.key === key ? answer : {};
}
