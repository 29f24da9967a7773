// Usage: node scripts/serve.mjs PORT
// Serves dist/playground to this machine alone, until it is interrupted.
import path from 'node:path';
import { context } from 'esbuild';

const servedir = path.join(import.meta.dirname, '..', '..', 'dist', 'playground');
const server = await context({});
const { port } = await server.serve({ servedir, host: '127.0.0.1', port: Number(process.argv[2]) });
console.log(`The playground is at http://127.0.0.1:${port}/ until Ctrl-C.`);
