import { fitOutCover } from '../../ui/cover-controls';

fitOutCover();
