import type { RepositorySource } from "../source/repository-source.js";
import { decode } from "../text/encoding.js";

const MANIFEST =
  /^(?:package\.json|composer\.json|deno\.json|Cargo\.toml|pyproject\.toml|setup\.(?:cfg|py)|go\.mod|pubspec\.yaml|Chart\.yaml|DESCRIPTION|[^/]+\.(?:gemspec|cabal|podspec))$/;
/** An author has a name too, so one that starts its line is likelier to be the project's. */
const NAME_ON_ITS_LINE = /^(?:\t| {0,2})["']?(?:name|Package)["']? ?[:=][ \t]*["']?([@\w./-]{1,200})/m;
const NAME = /(?:^|[\s{,(.])["']?(?:name["']?\s*[:=]|module\b)[ \t]*["']?([@\w./-]{1,200})/;
const MAX_BYTES = 256 * 1024;
const MAX_MANIFESTS = 10;

function nameIn(manifest = ""): string {
  return (NAME_ON_ITS_LINE.exec(manifest) ?? NAME.exec(manifest))?.[1] ?? "";
}

/** The words in the project's name, by its repository and the manifests at its root. A name is never a typo. */
export async function readOwnNames(source: RepositorySource): Promise<string[]> {
  const manifests = source.files.filter(({ path, size = 0 }) => MANIFEST.test(path) && size <= MAX_BYTES);
  const paths = manifests.slice(0, MAX_MANIFESTS).map(({ path }) => path);
  const contents = paths.length > 0 ? await source.read(paths, MAX_BYTES) : [];
  const names = [source.name, ...contents.map((bytes) => nameIn(decode(bytes)?.text))];
  return [...new Set(names.flatMap((name) => name.toLowerCase().match(/[a-z]{3,40}/g) ?? []))];
}

/** The words in the names of all its files and folders. */
export function pathWordsOf({ files }: RepositorySource): string[] {
  const names = new Set<string>();
  for (const { path } of files) {
    const cut = path.lastIndexOf("/") + 1;
    names.add(path.slice(0, cut)).add(path.slice(cut));
  }
  const all = [...names].join("/").toLowerCase();
  return [...new Set(all.match(/[a-z]{3,40}/g))].sort();
}
