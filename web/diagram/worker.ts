// The layout thread of a browser.
import { layOutWithGraphviz } from './engine';
import type { Skeleton } from './skeleton';

self.onmessage = ({ data }: MessageEvent<Skeleton>) => {
  layOutWithGraphviz(data).then((layout) => self.postMessage(layout), reportError);
};
