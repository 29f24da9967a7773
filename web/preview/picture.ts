import type { Layout } from '../diagram/layout';
import type { Graph } from '../protocol';
import type { Host, View } from './host';

export interface Picture {
  graph: Graph;
  layout: Layout;
}

export async function pictureOf({ ask, layOut }: Pick<Host, 'ask' | 'layOut'>, { minimal, vertical }: View): Promise<Picture> {
  const graph = await ask('dfa/graph', { minimal });
  return { graph, layout: await layOut(graph, vertical) };
}
