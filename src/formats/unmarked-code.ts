// Code and output that no markup sets off, told by their shape.

const PROMPT =
  /^(?:[$%>]{1,3} |\$\w|[\w.-]{1,40}@[\w.-]{1,40}[:$# ]\S{0,80}[$#>] |[\w:.\\()[\]-]{1,60}[>$] |#!|In \[\d+\]:)/;
const COMMAND =
  /^(?:\.{0,2}\/[\w.-]|(?:sudo|cd|ls|cp|mv|rm|mkdir|chmod|echo|export|git|svn|hg|pip3?|npm|npx|yarn|apt|apt-get|yum|dnf|brew|cargo|docker|curl|wget|tar|cmake|gcc|python[\d.]*|ssh) [^A-Z]|make(?: [\w=-]+){0,3}$)/;
const STATEMENT =
  /^(?:#\s?(?:include|define|ifn?def|endif)\b|\/[/*]|<[?!/]|<\w+(?:>$| \w+=)|[{}]|(?:def|class|function|if|for|while) ?[\w.]*\(|import [\w.]+(?:;|$| as )|from [\w.]+ import |[\w.$[\]-]{1,80} ?[:+]?= ?\S|[\w.:>$-]{1,80}\(.*\);?$)/;
const ENDS_AS_CODE = /(?:[{}\\]|\);)$/;
const OUTPUT =
  /^(?:Traceback \(|File ".*", line |at [\w.$]+\(|[\w.]*(?:Error|Exception|Warning): (?<!^Warning: )|(?:error|warning|fatal|usage|Usage): |\[?(?:ERROR|WARN|INFO|DEBUG|TRACE|FATAL)\b[\]: ]|\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d|\[?\d\d:\d\d:\d\d|\S{1,200}:\d+:(?:\d+:)? |@@ |diff -|(?:\+\+\+|---) \S+\/)/;
/** No more of a line is needed to tell. */
const REACH = 300;

/** Whether a line, without its indent, is a command, a statement or what a program printed. */
export function isCodeLine(line: string): boolean {
  const head = line.slice(0, REACH);
  const isCommand = COMMAND.test(head) && !/[a-z][.,](?: |$)/.test(head);
  return (
    isCommand || PROMPT.test(head) || STATEMENT.test(head) || OUTPUT.test(head) || ENDS_AS_CODE.test(line.slice(-2))
  );
}
