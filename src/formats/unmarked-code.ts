// Code and output that no markup sets off, told by their shape.

const PROMPT =
  /^(?:[$%>]{1,3} |[\w.-]{1,40}@[\w.-]{1,40}[:$# ]\S{0,80}[$#>] |[\w:.\\()[\]-]{1,60}[>$] |#!|In \[\d+\]:)/;
const OUTPUT =
  /^(?:Traceback \(|File ".*", line |at [\w$]+\.[\w.$]+\(|[\w.]+(?:Error|Exception|Warning): |(?:[Ee]rror|warning|fatal|usage): |\[?(?:ERROR|WARN|INFO|DEBUG|TRACE|FATAL)\b[\]: ]|\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d|\[?\d\d:\d\d:\d\d|\S{1,200}:\d+:(?:\d+:)? |@@ |diff -|(?:\+\+\+|---) \S+\/)/;
const COMMAND =
  /^(?:\.{0,2}\/[\w.-]|(?:sudo|cd|ls|cp|mv|rm|mkdir|chmod|echo|export|git|svn|hg|pip3?|npm|npx|yarn|apt|apt-get|yum|dnf|brew|cargo|docker|curl|wget|tar|cmake|gcc|python[\d.]*|ssh) |make(?: [\w=-]+){0,3}$)(?!.*[a-z][.,](?: |$))|^[\w.-]+ --?[a-zA-Z][\w-]*(?:[ =]["'/.$]|$)/;
const STATEMENT =
  /^(?:#\s?(?:include|define|ifn?def|endif)\b|\/[/*]|<[?!/]|<\w+(?:>$| \w+=)|[{}]|\$\w|(?:def|class|function|if|for|while) ?[\w.]*\(|import [\w.]+(?:;|$| as )|from [\w.]+ import |[\w.$[\]-]{1,80} ?[:+]?= ?\S|[\w.:>$-]{1,80}\(.*\);?$)|(?: \{|[\s;]\}| \\|["']\);)$/;
const STRING_OR_COMMENT = /"[^"]*"|(?<!\w)'[^']*'|(?:^|\s)(?:#|\/[/*]).*|^echo .*/g;
const RUN_OF_WORDS = /(?:^| )(?:[A-Za-z][a-z']*,? ){4}[a-z]+/;
const ANNOUNCES_CODE =
  /\b(?:outputs?|prints?|says?|shows?|see|get|messages?|errors?|warnings?|logs?|run|type|enter|commands?|lines?|examples?|like(?: this| so)?|e\.g\.)\b[^.:]{0,40}:$|::$/i;
/** Under these titles of Google's style, what looks like a printed exception is its description. */
export const LISTS_EXCEPTIONS = /^(?:Raises|Warns):$/;
/** No more of a line is needed to tell. */
const REACH = 300;

/** Whether a line, without its indent, is a command, a statement or what a program printed. */
export function isCodeLine(line: string): boolean {
  const head = line.slice(0, REACH);
  if (PROMPT.test(head) || OUTPUT.test(head)) return true;
  // A sentence may be wrapped just before a program's name.
  return (COMMAND.test(head) || STATEMENT.test(head)) && !RUN_OF_WORDS.test(head.replace(STRING_OR_COMMENT, ""));
}

/** Whether a line's last words say that what is indented below is what a program reads or prints. */
export function announcesCode(line: string): boolean {
  return line.endsWith(":") && ANNOUNCES_CODE.test(line.slice(-REACH));
}
