import type { ReactNode } from 'react';
import { FORMATS } from '../../../formats/registry';
import { listNames } from '../../../model/base/names';

export function FormatNames(): ReactNode {
  return ` The formats are ${listNames(FORMATS.map(({ name }) => name).toSorted(), Infinity)}.`;
}
