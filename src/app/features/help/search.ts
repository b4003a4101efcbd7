import entries from 'virtual:manual-index';
import { openHelp } from '../../ui/help';
import type { Option } from '../../ui/overlay';
import { withHelp, type Searched } from './rank';

export function searchWithHelp(searched: Searched): Option[] {
  return withHelp(searched, entries, openHelp);
}
