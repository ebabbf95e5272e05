import { decode } from "../markdown/encoding.js";
import type { RepositorySource } from "../settings/source.js";

const MANIFEST =
  /^(?:package\.json|composer\.json|deno\.json|Cargo\.toml|pyproject\.toml|setup\.(?:cfg|py)|go\.mod|pubspec\.yaml|Chart\.yaml|[^/]+\.gemspec)$/;
const NAME = /(?:^|[\s{,(.])["']?(?:name["']?\s*[:=]|module\b)[ \t]*["']?([@\w./-]{1,200})/;
const MAX_BYTES = 256 * 1024;
const MAX_MANIFESTS = 10;

/** The words in the project's name, by its repository and the manifests at its root. A name is never a typo. */
export async function readOwnNames(source: RepositorySource): Promise<string[]> {
  const manifests = source.files.filter(({ path, size = 0 }) => MANIFEST.test(path) && size <= MAX_BYTES);
  const paths = manifests.slice(0, MAX_MANIFESTS).map(({ path }) => path);
  const contents = paths.length > 0 ? await source.read(paths, MAX_BYTES) : [];
  const names = [source.name, ...contents.map((bytes) => NAME.exec(decode(bytes)?.text ?? "")?.[1] ?? "")];
  return [...new Set(names.flatMap((name) => name.toLowerCase().match(/[a-z]{3,40}/g) ?? []))];
}
