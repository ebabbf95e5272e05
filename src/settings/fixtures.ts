// Files that a test compares byte for byte, so that a fix would break the build.

const NEVER_PROSE =
  /(?:^|\/)(?:__\w*(?:snapshots?|fixtures?|mocks)__|test[-_]?(?:data|fixtures?|files)|golden[-_]?(?:files|data)|[^/]+\.[jt]sx?-snapshots)\//i;
const NAMED_AS_OUTPUT =
  /\.(?:snap|snapshot|golden|expected|approved|verified|received|fixture)\.[^/]+$|(?:^|[/._-])(?:test|spec)\.[cm]?[jt]sx?\.md$/i;
const DATA_FOLDER = /(?:^|\/)_?(?:fixtures?|goldens?|snapshots)\//i;
/** Under these, a folder named for tests or snapshots is a chapter about them. */
const MANUAL = /(?:^|\/)_?(?:docs?|documentation|content|guides?|manual|handbook|wiki|articles|\w+[-_]docs)\//i;
/** Much of the prose in such a folder describes the tests, so there it takes a second sign. */
const TEST_FOLDER =
  /(?:^|\/)(?:tests?|specs?|testing|__tests__|e2e|(?:unit|integration|e2e)[-_]tests?|[\w.]+\.Tests)\//i;
const DATA_BELOW =
  /\/(?:(?:expect(?:ed|ations)|actual|golden|snap(?:shot)?s?|baselines?)(?:[-_.][^/]+)?|in|out|inputs?|outputs?|results?|approvals|data|(?:test[-_]?)?cases|files|resources|assets|samples?|corpus|roots|stubs|ui)\//i;
const DATA_NAME =
  /[/._-](?:expect(?:ed)?|actual|input|output|golden|baseline|fixture|snapshot|sample|before|after|stdout|stderr)(?![a-z])[^/]*$|\.[cm]?[jt]sx?\.md$/i;
const OUTPUT = /\.(?:snap|golden|expected)$/;
/** What a converter's test keeps beside its input. */
const COUNTERPART = /\.(?:html|json|xml|txt|out|ast|stdout|stderr)$/;

type PathTest = (path: string) => boolean;

function withoutExtension(path: string): string {
  return path.slice(0, path.lastIndexOf("."));
}

/** Whether one of `others` has a file's name, with its extension added or in place of the file's own. */
function besideTest(others: readonly string[]): PathTest {
  const stems = new Set(others.map(withoutExtension));
  return (path) => stems.size > 0 && (stems.has(path) || stems.has(withoutExtension(path)));
}

/** `matching` gives those of the repository's paths that match a pattern. */
export function fixtureTest(matching: (pattern: RegExp) => string[]): PathTest {
  const [hasOutput, hasCounterpart] = [besideTest(matching(OUTPUT)), besideTest(matching(COUNTERPART))];
  return (path) =>
    NEVER_PROSE.test(path) || NAMED_AS_OUTPUT.test(path) || hasOutput(path) || isTestData(path, hasCounterpart);
}

function isTestData(path: string, hasCounterpart: PathTest): boolean {
  const [manual, tests] = [path.search(MANUAL), path.search(TEST_FOLDER)];
  const isOutsideManual = (at: number): boolean => at >= 0 && (manual < 0 || at < manual);
  if (isOutsideManual(path.search(DATA_FOLDER))) return true;
  const below = tests < 0 ? "" : path.slice(tests);
  if (!isOutsideManual(tests)) return /\/fixtures\//i.test(below);
  return DATA_BELOW.test(below) || DATA_NAME.test(below) || hasCounterpart(path);
}

/** Whether an `include` glob asks for test files by name. One for a whole format, or for all of `docs`, does not. */
export function namesFixtures(glob: string): boolean {
  const namesOneFile = /^[^*?{]+\.\w+$/.test(glob);
  return namesOneFile || /test|spec|fixture|snap|golden|expected|approved|verified|received|mock|e2e/i.test(glob);
}
