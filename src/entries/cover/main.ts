import { fitOutCover } from '../../features/hiding/cover-controls';

fitOutCover();
