import { hereDocument, lineComment, quoted, restOfFile, token } from "./rules.js";
import type { Rule, Scanner } from "./scanner.js";

const INTERPOLATED = { hole: /#\{/ };
const BEFORE_VALUE = /(?:^|[(,=:[!&|?{;~>]|\b(?:if|unless|when|and|or|not|return|while|until|elsif|then|do|in))$/;
/** As in `match /a/`, where `a / b` and `a/b` divide. */
const AS_ARGUMENT = /(?<=[\w?!] |\n[ \t]{0,200}).[^\s=]/y;

const isValue = (scanner: Scanner, at: number): boolean =>
  !scanner.follows(/\bdef$|\.$/, at) && (scanner.match(AS_ARGUMENT, at) !== null || scanner.follows(BEFORE_VALUE, at));

const REGEX_BODY = quoted(/\//, /\//, INTERPOLATED);

const REGEX: Rule = {
  opener: /\/(?<!:\/)/,
  read: (scanner, start, from) => (isValue(scanner, start) ? REGEX_BODY.read(scanner, start, from) : from),
};

/** As `%w[a b]`, in which brackets nest. */
const PERCENT_LITERAL: Rule = {
  opener: /%(?<!:%)[qQwWiIrsx]?[([{<|!/'"^~@]/,
  read(scanner, start, from) {
    if (!isValue(scanner, start)) return from;
    const { text } = scanner;
    const opener = text.charAt(from - 1);
    const closer = ")]}>"["([{<".indexOf(opener)] ?? opener;
    for (let [at, open] = [from, 1]; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === closer && --open === 0) return scanner.string(from, at) + 1;
      else if (text[at] === opener) open++;
    }
    return text.length;
  },
};

const BEGIN_END: Rule = {
  opener: /^=begin\b/,
  read: (scanner, start, from) => scanner.comment("block", start, scanner.past("\n=end", from)),
};

export const RUBY_RULES = [
  lineComment(/#/),
  BEGIN_END,
  restOfFile(/^__END__$/),
  token(/\$['"`/#]|\?(?<=[\s(,[=]\?)\\?['"`/#](?!\w)|(?:def |\.)`/),
  quoted(/"/, /"/, INTERPOLATED),
  quoted(/'/, /'/),
  quoted(/`/, /`/, INTERPOLATED),
  hereDocument(/<<(?:[-~]\w+|[A-Z_]+\b|[-~]?(?:'[^'\n]{1,80}'|"[^"\n]{1,80}"|`\w+`))/),
  PERCENT_LITERAL,
  REGEX,
];
