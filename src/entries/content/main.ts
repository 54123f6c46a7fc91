import { claimPage } from '../../browser/scripting';
import { serveHighlights } from '../../features/capture/content/serve-highlights';

if (claimPage('content')) serveHighlights();
