import { type Phrase, phraseFinder } from "../phrases.js";
import type { PassageRule } from "./rule.js";

const endsIn = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})$`);
const startsWith = (words: string): RegExp => new RegExp(`^(?:${words})(?: |$)`);

const MODAL = "can|cannot|could|may|might|must|shall|should|will|would";
const BE = "is|are|was|were|be|been|being";
const NUMBER =
  "one|once|two|twice|three|four|five|six|seven|eight|nine|ten|half|zero|enough|ever|a (?:few|single|dozen|day|week|month|year|minute|second)|an hour";
const COMPARATIVE =
  "better|worse|faster|slower|larger|smaller|bigger|greater|higher|lower|longer|shorter|easier|harder|simpler|older|newer|cheaper|safer";
const NOT_A_CLAUSE = "of|with|into|from|by|at|to|on|in|for|via|within|through|under|upon";
const DOUBTFUL = 0.6;

const PHRASES: readonly Phrase[] = [
  { wrong: "then", right: "than", before: endsIn("more|less|fewer"), after: startsWith(`${NUMBER}|#`) },
  { wrong: "then", right: "than", before: endsIn("rather|greater|(?:no|not) (?:more|less|later|longer)") },
  {
    wrong: "then",
    right: "than",
    before: endsIn(COMPARATIVE),
    after: startsWith(`${NUMBER}|#|before|usual|expected|necessary|others`),
  },
  {
    wrong: "then",
    right: "than",
    before: endsIn(`more|less|other|${COMPARATIVE}`),
    after: startsWith("the|a|an|that|those"),
    confidence: DOUBTFUL,
  },
  { wrong: "than", right: "then", before: /^and$/, after: startsWith("you|we|it|click|run|press|select") },
  {
    wrong: "of",
    right: "have",
    before: endsIn("(?:could|should|would)(?:n't| not)?|(?:i|you|we|they|he|she|it) (?:must|might|may)"),
    after: /^(?!course|necessity|itself)\w/,
  },
  { wrong: "it's", right: "its", after: startsWith("own") },
  {
    wrong: "it's",
    right: "its",
    before: endsIn(NOT_A_CLAUSE),
    after: /^(?!(?:a|an|the|not|also|just|still|been|possible|\w+ly|\w+ed|\w+ing)\b)\w/,
    confidence: 0.93,
  },
  {
    wrong: "its",
    right: "it's",
    after: startsWith("a|an|the|been|(?:not|also) (?:a|an|the|possible)|(?:possible|important|easy|necessary) to"),
  },
  {
    wrong: "your",
    right: "you're",
    before: /^$|(?:^| )(?:if|when|once|that|unless|while|and|but)$/,
    after: startsWith("a|an|the|not|going to|able to"),
  },
  { wrong: "you're", right: "your", after: startsWith("own") },
  {
    wrong: "their",
    right: "there",
    after: startsWith(
      "(?:is|are|was|were) (?:a|an|no|not|many|several|some|two|three|multiple|also|only|nothing|more)|(?:will|may|can|should|must) be (?:a|an|no)",
    ),
  },
  { wrong: "there", right: "their", after: startsWith("own|respective") },
  { wrong: "they're", right: "their", after: startsWith("own|respective") },
  { wrong: "who's", right: "whose", after: startsWith("own|name is|value is") },
  {
    wrong: "lets",
    right: "let's",
    before: /^(?:now|so|first|next)?$/,
    after: startsWith("say|take a|look at|have a|start (?:by|with)|see (?:how|what)|assume|try|get started"),
  },
  { wrong: "let's", right: "lets", before: endsIn("which|that|this|it"), after: startsWith("you|us|them|users") },
  {
    wrong: "to for",
    right: "for",
    before: endsIn("used?|useful|needed|required|is|are"),
    after: /^(?!example|instance)\w/,
    confidence: 0.92,
  },
  {
    wrong: "to for",
    right: "for",
    before: /^(?!.*(?:^| )(?:refer|point|connect|listen|talk|subscrib|switch|writ|access|link|turn|go|sen[dt])\w*)/,
    after: /^(?!example|instance)\w/,
    confidence: DOUBTFUL,
  },
  {
    wrong: "to",
    right: "too",
    before: endsIn(`${BE}|way|far|much`),
    after: /^(?:big|small|large|late|early|difficult|expensive|complex)(?: (?:to|for)\b|$)/,
  },
  {
    wrong: "too",
    right: "to",
    before: endsIn("need|needs|want|wants|able|order|how"),
    after: startsWith("be|use|get|make|have|do|see|run"),
  },
  {
    wrong: "affect",
    right: "effect",
    before: endsIn("no|an|any|side|little|same|the (?:desired|opposite|intended)|(?:take|takes|into)"),
  },
  { wrong: "affects", right: "effects", before: endsIn("side") },
  {
    wrong: "effect",
    right: "affect",
    before: endsIn("(?:does|do|will|should) not|(?:doesn|don|won|shouldn)'t"),
    after: startsWith("the|your|how|other|existing"),
    confidence: 0.92,
  },
  {
    wrong: "loose",
    right: "lose",
    before: endsIn(`${MODAL}|(?:you|we|they)(?:'ll)?|(?:don|won)'t`),
    after: startsWith("the|your|their|its|any|all|data|access"),
  },
  { wrong: "weather", right: "whether", after: startsWith("or not") },
  { wrong: "follow", right: "follows", before: endsIn(`(?:${BE}|defined|\\w+ed) as`), after: /^$/ },
  { wrong: "chose", right: "choose", before: endsIn(`${MODAL}|to|please`) },
  { wrong: "advice", right: "advise", before: endsIn("we|i|strongly"), after: startsWith("you|against|that|to") },
  {
    wrong: "send",
    right: "sent",
    before: endsIn(`(?:${MODAL}|to) be|been|being`),
    after: /^(?:$|(?:to|by|from|out|as|in|with|over|via)\b)/,
  },
  {
    wrong: "build",
    right: "built",
    before: endsIn(`(?:${MODAL}|to) be|been|being`),
    after: /^(?:$|(?:by|from|as|in|into|with|on|using)\b)/,
  },
  { wrong: "use", right: "used", before: endsIn(`(?:${MODAL}|to) be`), after: startsWith("to|for|by|in|as|with") },
  { wrong: "suppose", right: "supposed", before: endsIn(`${BE}|not`), after: startsWith("to") },
  {
    wrong: "exist",
    right: "exists",
    before: endsIn("(?:if|when|that) it(?: already)?|there"),
    after: /^(?:$|an? )/,
    confidence: 0.92,
  },
  { wrong: "exists", right: "exist", before: endsIn("(?:does|do|did) not|(?:doesn|don|didn)'t|must|should") },
  { wrong: "withing", right: "within" },
  {
    wrong: "therefor",
    right: "therefore",
    before: /^(?:and|(?:it|we|you) \w+|)$/,
    after: /^(?:$|\w)/,
    confidence: 0.93,
  },
  { wrong: "preform", right: "perform", before: endsIn(`${MODAL}|to`), after: startsWith("a|an|the|any|this|some") },
  {
    wrong: "form",
    right: "from",
    before: endsIn("away|apart|different|derived|inherited|removed|comes|coming"),
    after: startsWith("the|a|an|this|your"),
  },
  {
    wrong: "thought",
    right: "though",
    before: endsIn("even"),
    after: startsWith("it|the|they|we|you|this|there"),
    confidence: DOUBTFUL,
  },
  { wrong: "trough", right: "through", before: endsIn("go|goes|going|pass|passed|passes|walk|iterate|loop") },
  { wrong: "sue", right: "use", before: endsIn("easy to|how to"), after: startsWith("it|this"), confidence: DOUBTFUL },
  {
    wrong: "fist",
    right: "first",
    before: endsIn("the|at|your"),
    after: startsWith("time|step|one|line|argument|thing|place|element|item|two"),
  },
  { wrong: "mush", right: "must", after: startsWith("be|have|not") },
  {
    wrong: "is",
    right: "it",
    before: endsIn("makes?|making"),
    after: startsWith("(?:possible|easy|easier|hard|harder|difficult) (?:to|for)"),
  },
  { wrong: "no", right: "not", before: endsIn("does|did|should|must|could"), after: startsWith("be|have|exist|seem") },
  { wrong: "not", right: "note", before: endsIn("please"), after: startsWith("that") },
  {
    wrong: "setup",
    right: "set up",
    before: endsIn(`how to|(?:need|needs|want|order|have) to|(?:you|we) (?:${MODAL})`),
    after: startsWith("a|an|the|your"),
    confidence: DOUBTFUL,
  },
  { wrong: "per say", right: "per se" },
  { wrong: "case and point", right: "case in point" },
  { wrong: "sneak peak", right: "sneak peek" },
  { wrong: "bare", right: "bear", after: startsWith("in mind|with me|with us") },
  { wrong: "intensive purposes", right: "intents and purposes", before: endsIn("for all") },
  { wrong: "principal", right: "principle", after: startsWith("of least") },
];

export const wrongWord: PassageRule = {
  name: "wrong-word",
  find: phraseFinder("wrong-word", PHRASES),
  mustFlag: {
    "It holds more then ten parcels.": "It holds more than ten parcels.",
    "Walk rather then drive.": "Walk rather than drive.",
    "We could of taken the train.": "We could have taken the train.",
    "Each parcel has it's own label.": "Each parcel has its own label.",
    "This box is used to for letters.": "This box is used for letters.",
    "Its a long way.": "It's a long way.",
    "The flag has no affect here.": "The flag has no effect here.",
  },
  mustNotFlag: [
    "Pack some more, then seal the box.",
    "If you need more then you can order them.",
    "We could of course take the train.",
    "It's late, and the shop has closed its doors.",
    "This is the page to refer to for prices.",
    "The knot may come loose.",
  ],
};
