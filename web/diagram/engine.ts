// What a layout thread runs. Graphviz is large, so only the threads' entries import this.
import { instance } from '@viz-js/viz';
import { layOut, type Layout } from './layout';
import type { Skeleton } from './skeleton';

const viz = instance();

export async function layOutWithGraphviz(skeleton: Skeleton): Promise<Layout> {
  const graphviz = await viz;
  return layOut(skeleton, (dot) => graphviz.renderString(dot, { format: 'json0' }));
}
