import { listen } from '../../browser/messages';

listen([]);
