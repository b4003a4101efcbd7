// All that an open project needs and the start page does not. `kit/workspace-code.ts` loads this on demand.
import { registerFeatures } from './features';

export { Workspace } from './Workspace';

registerFeatures();
