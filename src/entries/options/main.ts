import '../../ui/theme.css';
import { showStartFailure, startOptions } from '../../features/options/start';

startOptions().catch(showStartFailure);
