// Which lines of a comment look like commands. Cheap enough for the thread that answers webhooks.

const NAMES = [
  "ignore",
  "unignore",
  "exclude",
  "snooze",
  "fix",
  "rebase",
  "recreate",
  "rescan",
  "list",
  "help",
] as const;
export type CommandName = (typeof NAMES)[number];

const BULLET = String.raw`[ \t]*(?:(?:[-*+•]|\d{1,3}[.)])[ \t]+)?`;
const COURTESY = String.raw`(?:(?:please|thanks|thank you|ok|okay|hey|hi)[,.!:]?[ \t]+){0,2}`;
const EMPHASIS = "[*_`]{0,3}";
const ADDRESS = String.raw`@([\w-]+)(?:\[bot\])?[,:]?[ \t]+(?:(?:can|could|would)[ \t]+you[ \t]+)?(?:please[ \t]+)?/?`;
const COMMAND = new RegExp(
  String.raw`^(${BULLET}${COURTESY}${EMPHASIS})(?:/|${ADDRESS})(${NAMES.join("|")})${EMPHASIS}(?::|[.,!?]*(?=\s|$))`,
  "i",
);

export interface CommandLine {
  name: CommandName;
  /** Who it is addressed to, if it starts with a mention. */
  addressee: string | undefined;
  /** What follows the name. */
  rest: string;
  /** Where the slash or the mention stands in `plainComment`'s text. */
  offset: number;
}

export function plainComment(comment: string): string {
  return comment.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** Wherever they stand, even in code. */
export function commandLikeLines(comment: string): CommandLine[] {
  return [...plainComment(comment).matchAll(/[^\n]+/g)].flatMap(({ 0: line, index }) => {
    const [whole, indent = "", addressee, name] = COMMAND.exec(line) ?? [];
    if (!whole || !name) return [];
    return {
      name: name.toLowerCase() as CommandName,
      addressee,
      rest: line.slice(whole.length),
      offset: index + indent.length,
    };
  });
}

/** Each name that follows an `@` outside a quote, in lower case, and where it stands in `plainComment`'s text. */
export function mentionsIn(comment: string): { name: string; offset: number }[] {
  return Array.from(
    plainComment(comment)
      .replace(/^[ \t]*>.*/gm, (quoted) => " ".repeat(quoted.length))
      .matchAll(/(?<![\w/@.-])@([\w-]+)(?![\w/-])/g),
    ({ 1: name = "", index }) => ({
      name: name.toLowerCase(),
      offset: index,
    }),
  );
}

/** What the App answers to. `botLogin` is its own account, which may have been registered under any name. */
export function ownNames(botLogin = ""): string[] {
  return ["proofpull", botLogin.replace(/\[bot\]$/, "").toLowerCase()];
}
