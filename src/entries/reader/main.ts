import { claimPage } from '../../browser/scripting';
import { serveClips } from '../../features/capture/content/serve-clips';

if (claimPage('reader')) serveClips();
