// Tells a line of code, data or art from a line of running English.

import { anyOf } from "./any-of.js";

/** Only a line with one of these, or that starts like a statement, needs a closer look. */
const SIGNS = /[=;{}[\]<>|&$\\+^\u2500-\u259f]|\w\(|\S {3}|\S\t| --?[a-z]|^["'-]/;
const LITERAL =
  /"(?:[^"\\]|\\.){0,300}"|(?<![\w'])'[^']{0,300}'(?!\w)|`+[^`]{1,300}`+|\{@[^{}]{0,300}\}|<(c|code|tt)>.{0,300}?<\/\1>|\w{2,9}:\/\/\S+/g;
const DOC_MARKUP = /<\/?[a-zA-Z][^<>]{0,300}>|&#?\w{2,8};|\[[^[\]]{1,200}\](?:\([^()]{0,300}\))/g;
const OWN_COMMENT = /\s(?:\/\/|\/\*|# ).*/;

/** English has these, and code does not. */
const GLUE = new Set(
  `the a an of to that we it be are on by at but so was were will can should must may has have been which you they its our
  than because there these those would could does only also into`.split(/\s+/),
);
const WORD = /^[("*_]{0,2}([A-Za-z][a-z]*(?:['’/-][A-Za-z]+)*|[A-Z]+)[.,:;!?)"*_]{0,3}$/;
const SYMBOLIC = /[={}[\]<>|&$\\^]|\w\(|^[-+*/%!]{1,2}$|^--?[a-z]/;

const KEYWORD =
  /^(?:return|yield|raise|throw|import|from|package|use|using|require|include|let|var|val|const|def|fn|func|fun|function|class|struct|enum|type|if|elif|elsif|else|unless|while|for|with|case|except|assert|del|await|defer|go|puts|print|pub|public|private|static|export|local|alias|attr_\w+|sudo|cd|rm|cp|mv|mkdir|cat|grep|curl|git|npm|pip|apt|make|docker|exit|source) /;

/** Code, whatever words it holds. */
const STATEMENT = anyOf([
  /^#\s?(?:include\s?[<Q]|define [A-Z_]|if(?:n?def)? [!A-Z_\d(]|endif|pragma |undef |error |!?\[\w)/,
  /^(?:echo|printf) [^a-z]|^from [\w.]+ import |^for [\w, ()]{1,60} in \S+:$/,
  /^(?:(?:const|let|var|val|export|local|final|mut) )*[\w$@.[\]*>-]{1,80}\s?(?:[-+*/|&:]|\|\|)?=\s?[^\s=]*[([{;]$/,
  /^(?:\} ?)?(?:if|for|while|switch|catch|else if) ?\(.*(?:[{;]|&&|\|\|)$/,
  /^[\w$.:>-]{1,80}!?\(.*\);$/,
]);
/** Code, unless it is running English. */
const SHAPE = anyOf([
  /[{}[(\\]$|^[})\]]|[)\]Q];$|=.*[;,]$|^\S+(?: \S+){0,3};$/,
  /^(?:[\w$@*&<>:,.[\]-]{1,80} ){0,4}[\w$@*.[\]>-]{1,80}\s?(?:[-+*/|&:]|\|\|)?=(?!=)/,
  /^[\w$@.:>!-]{1,80}\(.*[),:]$|^\.\w+\(|^Q\s?[:,]|^[\w-]+: (?:Q|\S+,$)|^\[+[\w.Q-]+\]+$|\bdo(?: \|.*\|)?$/,
]);
const ART = anyOf([
  /[\u2500-\u259f]|^[|+].*[|+]$|\|.*\|.*\||\+[-=]{2}|[-=]{2}\+|[-=]{3}>|<[-=]{3}|^\||\^{3}/,
  /\S(?: {3,80}|\t{1,9})\S.*\S(?: {3}|\t)\s*\S/,
]);

interface Counts {
  tokens: number;
  symbolic: number;
  isEnglish: boolean;
}

function countsOf(bare: string): Counts {
  const tokens = bare.split(/\s+/);
  // A statement may be all words, and have an `a` for a name.
  const mayBeStatement = KEYWORD.test(bare);
  let [symbolic, run, hasGlue, isEnglish] = [0, 0, false, false];
  for (const token of tokens) {
    const word = WORD.exec(token)?.[1];
    if (word === undefined && SYMBOLIC.test(token)) symbolic++;
    run = word === undefined ? 0 : run + 1;
    hasGlue = word !== undefined && (hasGlue || (GLUE.has(word.toLowerCase()) && !(mayBeStatement && word === "a")));
    isEnglish ||= (run >= 6 && !mayBeStatement) || (run >= 3 && hasGlue);
  }
  return { tokens: tokens.length, symbolic, isEnglish };
}

/** Each literal becomes a Q. */
function bareOf(line: string, isDoc: boolean): string {
  const bare = line.replace(LITERAL, "Q").replace(OWN_COMMENT, "");
  return (isDoc ? bare.replace(DOC_MARKUP, " ") : bare).trim();
}

export const isEnglish = (line: string): boolean => countsOf(bareOf(line, true)).isEnglish;

/** `line` has no indent. Only in a doc comment are tags markup. */
export function isCodeLine(line: string, isDoc: boolean): boolean {
  if (!SIGNS.test(line) && !KEYWORD.test(line) && !/^[#ep]|: ["']|: \S+,$| do$/.test(line)) return false;
  const bare = bareOf(line, isDoc);
  if (STATEMENT.test(bare) || (!isDoc && /^<[a-zA-Z/].*>$/.test(bare))) return true;
  const { tokens, symbolic, isEnglish } = countsOf(bare);
  if (isEnglish) return /^\|.*\|$|[\u2502\u2551]/.test(bare);
  if (KEYWORD.test(bare) && !/[.?!]$/.test(bare) && (tokens <= 4 || symbolic > 0 || /[:;Q]$/.test(bare))) return true;
  return SHAPE.test(bare) || ART.test(bare) || (symbolic > 1 && 2 * symbolic >= tokens);
}

const SETTING = /^(?:- +)?(?!(?:note|todo|fixme|warning|important|caution|nb|tip|hint)\b)[\w./"'-]+:(?:\s|$)|^- \S+$/i;
const COMMAND = /^(?:echo|printf|die|log|warn|logger) /;

/** Code whose values need no quotes, and so may look like English. */
export function isUnquotedCode(line: string, language: string): boolean {
  return language === "yaml" ? SETTING.test(line) : language === "bash" && COMMAND.test(line);
}
