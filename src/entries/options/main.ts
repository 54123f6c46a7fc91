import '../../ui/theme.css';
import { showStartFailure, startOptions } from '../../features/options/start';
import { coverWhileHidden } from '../../ui/cover';

// An import's report names notes.
coverWhileHidden(() => void startOptions().catch(showStartFailure));
