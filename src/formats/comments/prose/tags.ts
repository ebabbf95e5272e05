// The block tags of Javadoc, JSDoc, PHPDoc, YARD, KDoc, Doxygen, Epydoc and Sphinx, and the terms of other styles.

const TAG = /^[@\\]([A-Za-z][\w-]*)(?:\[[a-z, ]{2,9}\])?/;
const WITH_NAME =
  /^(?:t?param|typeParam|arg|argument|prop|property|throws?|exception|retval|template|yieldparam|ivar|attr|option)$/;
const WITH_TYPE = /^(?:returns?|yields?|yieldreturn|var|raises?|type)$/;
const WITH_TEXT =
  /^(?:brief|short|details|desc|description|classdesc|summary|remarks?|notes?|warning|attention|deprecated|todo|bug|pre|post|invariant|apiNote|implNote|implSpec|file[oO]verview|overview|internal|result|abstract|discussion|receiver|constructor|li)$/;

/** `{Type}` or `[Type]`, in which brackets nest. */
const TYPE = String.raw`(?:\{(?!@)(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\[(?:[^[\]]|\[[^[\]]*\])*\])`;
const NAME = String.raw`(?:\[[^\]]*\]|[^\s{[]\S*)`;
const DASH = String.raw`\s*(?:[-–—:]+\s+)?`;
const HEADS = {
  name: new RegExp(String.raw`^\s*(?:${TYPE}\s*)?${NAME}(?:\s+${TYPE})?(?:\s+:\w+)?${DASH}`),
  variable: new RegExp(String.raw`^[^$]{0,200}\$\w+${DASH}`),
  type: new RegExp(String.raw`^\s*${TYPE}?${DASH}`),
  bareType: new RegExp(String.raw`^\s*(?:[^\s<{(]|<[^>]*>|\{[^}]*\}|\([^)]*\))+${DASH}`),
  text: new RegExp(`^${DASH}`),
};

function headOf(tag: string, rest: string, language: string): RegExp | undefined {
  if (WITH_TEXT.test(tag) || rest.startsWith(":")) return HEADS.text;
  if (!WITH_NAME.test(tag) && !WITH_TYPE.test(tag)) return undefined;
  if (language === "php") return HEADS.variable.test(rest) && tag !== "return" ? HEADS.variable : HEADS.bareType;
  if (/^\s*\{(?!@)/.test(rest) && /^(?:throws?|exception)$/.test(tag)) return HEADS.type;
  return WITH_NAME.test(tag) || (language === "python" && tag === "raise") ? HEADS.name : HEADS.type;
}

export interface Tag {
  /** Where in the line its description starts, if such a tag has one. */
  textStart?: number;
}

/** Undefined unless the line starts with a tag. */
export function tagOf(line: string, language: string): Tag | undefined {
  const [tag, name] = TAG.exec(line) ?? [];
  // These stand within a sentence.
  if (!tag || !name || /^(?:[abcep]|em|ref)$/.test(name)) return undefined;
  const rest = line.slice(tag.length);
  const head = headOf(name, rest, language)?.exec(rest)?.[0];
  const isOpenType = /^\s*\{(?!@)/.test(rest.slice(head?.length));
  return { textStart: head === undefined || isOpenType ? undefined : tag.length + head.length };
}

/** As `name: text`, `name (int): text`, `name -- text`, `:param name: text` and `- Parameter name: text`. */
const TERM =
  /^(?::[a-z]+(?: [^:`]{1,100})?:(?:\s+|$)|(?:[-*] +)?(?:[Pp]arameter )?\*{0,2}[a-z_][\w.]*(?: ?\((?:[^()]|\([^()]*\)){0,150}\))?(?::| +--?| {2,80}:?)(?:\s+|$))/;

/** How much of a line is the name that the rest of it describes. */
export const termLength = (line: string): number => TERM.exec(line)?.[0].length ?? 0;

/** NumPy's `name : type`, and Sphinx's fields that hold a type. */
export const DECLARATION = /^(?:\*{0,2}\w+, ){0,20}\*{0,2}[\w.]+ +:(?: |$)|^:(?:r|var)?type\b/;
