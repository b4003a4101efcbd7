// Several checks need the same results of one model, and the largest models take seconds to solve.
import { analyse } from '../src/engine/run/analyse';
import { perObject } from '../src/model/base/maps';
import type { Project } from '../src/model/core/project';

/** The results of a project with no case and its own settings. Each project object is solved only once. */
export const resultsAsDrawn = perObject((project: Project) => analyse(project).results);
