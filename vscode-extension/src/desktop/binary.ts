import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

export interface Surroundings {
  /** The value of dfa.path, or '' where it does not apply. */
  setting: string;
  extensionDir: string;
  workspaceDir: string | undefined;
  home: string;
  env: NodeJS.ProcessEnv;
  platform: NodeJS.Platform;
}

export interface Place {
  source: 'the setting dfa.path' | 'the bundled program' | 'PATH' | "Go's bin folder";
  paths: string[];
}

/** Lists where dfac may be, in the order in which to look. */
export function places({ setting, extensionDir, workspaceDir, home, env, platform }: Surroundings): Place[] {
  const paths = platform === 'win32' ? path.win32 : path.posix;
  const suffix = platform === 'win32' ? '.exe' : '';
  const program = (dir: string) => paths.join(dir, `dfac${suffix}`);
  // A relative entry would run whatever the open folder holds.
  const folders = (list = '') => list.split(paths.delimiter).filter((dir) => paths.isAbsolute(dir));
  const goBins = [...folders(env.GOBIN), ...[...folders(env.GOPATH), paths.join(home, 'go')].map((dir) => paths.join(dir, 'bin'))];
  const found: Place[] = [
    { source: 'the bundled program', paths: [program(paths.join(extensionDir, 'bin'))] },
    { source: 'PATH', paths: folders(env.PATH).map(program) },
    { source: "Go's bin folder", paths: [...new Set(goBins)].map(program) },
  ];
  if (setting !== '') {
    const expanded = setting.replace(/^~(?=[\\/])/, () => home).replace(/^\$\{workspaceFolder\}/, '.');
    const onPath = paths.basename(expanded) === expanded ? folders(env.PATH) : [];
    const dirs = [...onPath, workspaceDir ?? home];
    found.unshift({ source: 'the setting dfa.path', paths: dirs.map((dir) => paths.resolve(dir, expanded)) });
  }
  return found;
}

export interface Search {
  program?: string;
  /** The places that came before it, and what was wrong with each. */
  failures: { source: Place['source']; cause: string }[];
}

/** Finds the first program that starts and says that it is dfac. */
export async function findProgram(candidates: Place[]): Promise<Search> {
  const failures: Search['failures'] = [];
  for (const { source, paths } of candidates) {
    let cause = paths.length === 1 ? `${paths.join()} does not exist` : 'not found';
    for (const program of paths) {
      try {
        const { stdout } = await promisify(execFile)(program, ['--version'], { timeout: 30_000, windowsHide: true });
        if (stdout.startsWith('dfac')) {
          return { program, failures };
        }
        cause = `${program} is not dfac`;
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== 'ENOENT' && code !== 'ENOTDIR') {
          cause = `${program} ${code === 'EACCES' ? 'is not executable' : 'does not start'}`;
        }
      }
    }
    failures.push({ source, cause });
  }
  return { failures };
}

export function describeFailures({ failures }: Search): string {
  return failures.map(({ source, cause }) => `${source} (${cause})`).join(', ');
}
