// Joins Search to the manual's index. It is a module of its own so that the index is loaded only on demand.
import entries from 'virtual:manual-index';
import { openHelp } from '../../ui/help';
import type { Option } from '../../ui/overlay';
import { withHelp, type Searched } from './rank';

export function searchWithHelp(searched: Searched): Option[] {
  return withHelp(searched, entries, openHelp);
}
