import '../../features/notebook/layout.css';
import '../../ui/theme.css';
import { showStartFailure } from '../../features/first-paint/start-failure';
import { startNotebook } from '../../features/notebook/start';

startNotebook().catch(showStartFailure);
