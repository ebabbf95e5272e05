import type { RepositorySource } from "../source/repository-source.js";
import { decode } from "../text/encoding.js";

const MAX_BYTES = 256 * 1024;
const MAX_FILES = 200;
const MAX_LINES = 2000;
/** More stars than any real pattern has would let one take exponential time. */
const MAX_STARS = 6;
const ATTRIBUTE = /\s([-!]?)linguist-(vendored|generated)(?:=(\w+))?(?=\s|$)/g;

export type Origin = "vendored" | "generated";
/** For each attribute that a path has: whether it is set, or expressly unset. */
export type Origins = Partial<Record<Origin, boolean>>;

interface Line {
  matches(path: string): boolean;
  origins: Origins;
}

async function parse(folder: string, text: string): Promise<Line[]> {
  const lines = text.split(/\r?\n/).filter((line) => line.includes("linguist-") && !/^\s*[#!]/.test(line));
  if (lines.length === 0) return [];
  const { default: picomatch } = await import("picomatch");
  return lines.slice(0, MAX_LINES).flatMap((line) => {
    const [, quoted, bare] = /^\s*(?:"([^"]+)"|(\S+))/.exec(line) ?? [];
    const pattern = quoted ?? bare ?? "";
    if (pattern.length > 500 || pattern.split(/\*+/).length > MAX_STARS) return [];
    const glob = pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`;
    const isMatch = picomatch(glob.replace(/[()|]/g, "\\$&") || "/", { dot: true, nobrace: true, noextglob: true });
    const settings = [...line.matchAll(ATTRIBUTE)].map(([, sign, name, value]) => [name, !sign && value !== "false"]);
    return {
      matches: (path) => path.startsWith(folder) && isMatch(path.slice(folder.length)),
      origins: Object.fromEntries(settings),
    };
  });
}

/** What the repository's `.gitattributes` files say of a path. Later lines and deeper files win, as in git. */
export async function readGitAttributes(source: RepositorySource): Promise<(path: string) => Origins> {
  const paths = source.files
    .filter(({ path, size = 0 }) => /(?:^|\/)\.gitattributes$/.test(path) && size <= MAX_BYTES)
    .map(({ path }) => path)
    .sort((a, b) => a.length - b.length)
    .slice(0, MAX_FILES);
  const lines: Line[] = [];
  for (const [at, bytes] of (paths.length > 0 ? await source.read(paths, MAX_BYTES) : []).entries()) {
    lines.push(...(await parse((paths[at] as string).slice(0, -".gitattributes".length), decode(bytes)?.text ?? "")));
  }
  return (path) => Object.assign({}, ...lines.filter((line) => line.matches(path)).map((line) => line.origins));
}
