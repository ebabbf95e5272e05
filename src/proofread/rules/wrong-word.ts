import { followedBy, type Phrase, phraseRule } from "../phrases.js";
import type { PassageRule } from "./rule.js";

const MODAL = "can|cannot|could|may|might|must|shall|should|will|would";
const BE = "is|are|was|were|be|been|being";
const PASSIVE = `${followedBy(`${MODAL}|to`, "be")}|been|being`;
const NEGATED = "does not|do not|did not|doesn't|don't|didn't";
const AMOUNT = `#|one|once|two|twice|three|four|five|six|seven|eight|nine|ten|twelve|twenty|thirty|fifty|half|zero|enough|ever|an hour|${followedBy("a", "few|single|couple|dozen|hundred|thousand|minute|day|week|month|year")}`;
const COMPARATIVE =
  "better|worse|faster|slower|larger|smaller|bigger|higher|lower|longer|shorter|easier|harder|simpler|older|newer|cheaper|safer";
const PREPOSITION = "of|with|into|from|by|at|to|on|in|for|via|within|through|under|upon";
const CLAUSE_START = ".|if|when|once|that|unless|while|and|but";
/** "If you need more then you can…" lacks only a comma. */
const CONDITION = / (?:if|when|once|whatever|what) .*_|_ one (?:more|day|can|could) /;
const than = (context: Omit<Phrase, "wrong" | "right">): Phrase => ({ wrong: "then", right: "than", ...context });
const [LIKELY, DOUBTFUL] = [0.92, 0.6];

const COMPARISONS: Phrase[] = [
  than({ before: "more|less|fewer|greater", after: `${AMOUNT}|or equal`, unless: /_ one (?:more|day|can|could) / }),
  than({ before: "rather", unless: /(?:would|'d) rather _|_ (?:\.|you|we|it|the \w+ (?:is|will)) / }),
  than({ before: followedBy("no|not", "later|longer"), after: AMOUNT }),
  than({ before: followedBy("nothing|anything|something|anyone", "other"), unless: /_ \. / }),
  than({ before: COMPARATIVE, after: `${AMOUNT}|before .|usual|expected|necessary|others`, unless: CONDITION }),
  than({
    before: followedBy(`${BE}|much|far|slightly`, `${COMPARATIVE}|greater`),
    after: "the|a|an|that|those|this|its|their|your",
    unless: new RegExp(`${CONDITION.source}|_ .* (?:${BE}|${MODAL}) `),
    confidence: LIKELY,
  }),
  than({ before: `more|less|other|greater|${COMPARATIVE}`, after: "the|a|an|that|those", confidence: DOUBTFUL }),
  { wrong: "than", right: "then", before: ". and", after: "you can|click|run|press|select" },
];

const APOSTROPHES: Phrase[] = [
  { wrong: "it's", right: "its", after: "own" },
  {
    wrong: "it's",
    right: "its",
    before: PREPOSITION,
    unless:
      /_ (?:\.|an?|the|not|also|just|still|been|possible|easy|hard|fine|ok|time|\w+(?:ly|ed|ing))\b|(?:(?:log|sign|turn|plug|opt|begin|start)\w*|then|now|later|want) \w+ _| is (?:on|in) _/,
    confidence: LIKELY,
  },
  {
    wrong: "its",
    right: "it's",
    after: `a|an|the|been|${followedBy("not|also", "a|an|the|possible")}|${followedBy("possible|important|easy|necessary", "to")}`,
  },
  {
    wrong: "your",
    right: "you're",
    before: CLAUSE_START,
    after: `a|an|the|able to|welcome to|${followedBy("not", "a|an|the|sure|able|using|going|familiar")}|${followedBy("going to", "be|need|have|want|use")}`,
    unless: /_ a (?:tag|element|record|key|or|and)s? /,
  },
  { wrong: "you're", right: "your", after: "own" },
  {
    wrong: "their",
    right: "there",
    after: followedBy("is|are|was|were|will be|may be", "a|an|no|many|several|some|two|three|multiple|nothing"),
  },
  {
    wrong: "there",
    right: "their",
    after: "own|respective",
    before: `${PREPOSITION}|have|has|create|use|write|define`,
  },
  { wrong: "they're", right: "their", after: "own|respective" },
  { wrong: "who's", right: "whose", after: "name is|value is" },
  {
    wrong: "lets",
    right: "let's",
    before: ".|now|so|first|next",
    after: "say|take a|look at|have a|start by|start with|see how|see what|assume|get started",
  },
  { wrong: "let's", right: "lets", before: "which|that|this|it", after: "you|us|them|users" },
];

const SOUNDALIKES: Phrase[] = [
  {
    wrong: "of",
    right: "have",
    before: `${followedBy("could|should|would", "not")}|could|should|would|couldn't|shouldn't|wouldn't|${followedBy("i|you|we|they|he|she|it", "must|might|may")}`,
    unless: /_ (?:course|necessity|itself|late|old|right|all|\w+ own|\.|#) /,
  },
  {
    wrong: "to",
    right: "too",
    before: `${BE}|way|far|much`,
    after: followedBy("big|small|large|late|early|difficult|expensive", ".|to|for"),
  },
  {
    wrong: "too",
    right: "to",
    before: "need|needs|want|wants|able|in order|how",
    after: "be|use|get|make|have|do|see|run",
  },
  {
    wrong: "affect",
    right: "effect",
    before: `${followedBy("has|have|had", "no|an|any|little|the same")}|a side|the desired|take|takes|into`,
    unless: /\w (?:i|we|you|they) take _/,
  },
  {
    wrong: "affects",
    right: "effects",
    before: "any side|no side|unwanted side|unintended side|has side|have side|without side",
  },
  {
    wrong: "effect",
    right: "affect",
    before: `${NEGATED}|will not|won't`,
    after: "the|your|how|other|existing",
    unless: /_ \w+ (?:change|transfer|repair|payment)s? /,
    confidence: LIKELY,
  },
  {
    wrong: "loose",
    right: "lose",
    before: `${MODAL}|you|we|they|you'll|don't|won't`,
    after: "the|your|their|its|any|all|data|access",
  },
  { wrong: "weather", right: "whether", after: "or not", unless: / (?:the|good|bad|cold|warm|wet) _/ },
  {
    wrong: "chose",
    right: "choose",
    before: `${MODAL}|please|${followedBy("have|need|how|want", "to")}`,
    unless: / who /,
  },
  { wrong: "advice", right: "advise", before: "we|i|strongly", after: "you|against|that|to" },
  { wrong: "therefor", right: "therefore", before: `.|and|${BE}|${MODAL}`, confidence: LIKELY },
  { wrong: "bare", right: "bear", after: "in mind|with me|with us" },
  { wrong: "principal", right: "principle", after: "of least" },
  { wrong: "per say", right: "per se", after: "." },
  { wrong: "case and point", right: "case in point", after: ".", before: "a|." },
  { wrong: "sneak peak", right: "sneak peek" },
  { wrong: "intensive purposes", right: "intents and purposes", before: "for all" },
];

const ENDINGS: Phrase[] = [
  { wrong: "follow", right: "follows", before: followedBy(`${BE}|defined|described|computed`, "as"), after: "." },
  { wrong: "send", right: "sent", before: PASSIVE, after: ".|to|by|from|out|as|in|with|over|via" },
  { wrong: "build", right: "built", before: PASSIVE, after: "by|from|as|in|into|with|on|using", unless: / there / },
  {
    wrong: "use",
    right: "used",
    before: followedBy(`${MODAL}|to`, "be"),
    after: "to|for|by|in|as|with",
    unless: / there /,
  },
  { wrong: "suppose", right: "supposed", before: `${BE}|not`, after: "to" },
  {
    wrong: "exist",
    right: "exists",
    before: "if it|it already",
    after: ".",
    unless: / (?:does|did|should|must) /,
    confidence: LIKELY,
  },
  { wrong: "exists", right: "exist", before: `${NEGATED}|must|should` },
  {
    wrong: "setup",
    right: "set up",
    before: "how to|need to|want to|you can",
    after: "a|an|the|your",
    confidence: DOUBTFUL,
  },
];

const SLIPS: Phrase[] = [
  {
    wrong: "to for",
    right: "for",
    before: "use|used|useful|needed|required|is|are",
    unless: /_ (?:example|instance|now|\.) |(?:(?:i|we|you|they) \w+|'re|'m|get|got) used _/,
    confidence: LIKELY,
  },
  {
    wrong: "to for",
    right: "for",
    unless:
      /_ (?:example|instance|\.) | (?:refer|commit|point|connect|listen|talk|subscrib|switch|writ|access|link|turn|go|sen[dt]).* _/,
    confidence: DOUBTFUL,
  },
  { wrong: "withing", right: "within" },
  { wrong: "preform", right: "perform", before: `${MODAL}|to`, after: "a|an|the|any|this|some", confidence: LIKELY },
  {
    wrong: "form",
    right: "from",
    before: `away|. apart|comes|coming|${followedBy(BE, "derived|inherited|removed")}`,
    after: "the|a|an|this|your",
    confidence: LIKELY,
  },
  { wrong: "thought", right: "though", before: ". even", after: "it|the|they|we|you|this|there" },
  { wrong: "trough", right: "through", before: "go|goes|going|pass|passed|passes|walk|iterate|loop" },
  {
    wrong: "fist",
    right: "first",
    before: "the|at",
    after: "time|step|one|line|argument|thing|place|element|item|two",
  },
  { wrong: "mush", right: "must", after: "be|have|not" },
  {
    wrong: "is",
    right: "it",
    before: followedBy(".|. this|. which|. that", "makes|making"),
    after: followedBy("possible|easy|easier|hard|harder|difficult", "to|for"),
  },
  { wrong: "no", right: "not", before: "does|did|should|must|could", after: "be|have|exist|seem" },
  { wrong: "not", right: "note", before: ". please", after: "that", unless: /_ that (?:one|again|\.) / },
];

export const wrongWord: PassageRule = {
  ...phraseRule("wrong-word", [...COMPARISONS, ...APOSTROPHES, ...SOUNDALIKES, ...ENDINGS, ...SLIPS]),
  mustFlag: {
    "It holds more then ten parcels.": "It holds more than ten parcels.",
    "The van is much faster then the old one.": "The van is much faster than the old one.",
    "Walk rather then drive.": "Walk rather than drive.",
    "We could of taken the train.": "We could have taken the train.",
    "Each parcel has it's own label.": "Each parcel has its own label.",
    "This box is used to for letters.": "This box is used for letters.",
    "Its a long way.": "It's a long way.",
    "The flag has no affect here.": "The flag has no effect here.",
    "The letter will be send to you.": "The letter will be sent to you.",
  },
  mustNotFlag: [
    "Pack some more, then seal the box.",
    "If you need more then you can order them.",
    "If the box is larger then one porter is too few.",
    "We could of course take the train.",
    "It's late, and the shop has closed its doors.",
    "Look up its A record.",
    "This is the page to refer to for prices.",
    "It is a plan that we can commit to for a year.",
    "The knot may come loose.",
  ],
};
