import { fetchOpened, fetchVersion } from '../client';
import { byId, setText } from './dom';
import { faultSliders } from './fault-sliders';
import { gallery } from './gallery';
import { inspector } from './inspector';
import { plots } from './plots';
import { room } from './room';
import { settings } from './settings';
import { status } from './status';
import { layerBar, toolBar } from './toolbars';
import { transport } from './transport';
import { View } from './view';

const POLL_MS = 300;
const PANELS = [
  transport,
  layerBar,
  toolBar,
  room,
  status,
  gallery,
  inspector,
  settings,
  faultSliders,
  plots,
];

let updates: (() => void)[] = [];
let isFrameRequested = false;

/** However fast snapshots come, only the latest is drawn, once per frame of the screen. */
function redraw(): void {
  if (isFrameRequested) return;
  isFrameRequested = true;
  requestAnimationFrame(() => {
    isFrameRequested = false;
    for (const update of updates) update();
  });
}

async function main(): Promise<void> {
  // Before the first compilation, so that no save can fall between the two.
  let version = await fetchVersion();
  const view = new View(await fetchOpened(), redraw);
  updates = PANELS.map((panel) => panel(view));
  view.revise({});
  if (!matchMedia('(prefers-reduced-motion: reduce)').matches) view.act({ type: 'play' });

  // Short requests, as a browser keeps only a few connections open for all of its tabs.
  while (view.opened.behaviorFiles.length > 0) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const latest = await fetchVersion().catch(() => version);
    if (latest !== version) view.revise({});
    version = latest;
  }
}

main().catch((error: Error) => {
  byId('problem').hidden = false;
  setText(byId('problem'), error.message);
});
