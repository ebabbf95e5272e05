import { createHash } from "node:crypto";
import { type Finding, withReplacement } from "../proofread/finding.js";
import { afterRating, isOpenToJudge } from "../proofread/policy.js";
import { Asker } from "./ask-model.js";
import { CONTROLS, faultInControls } from "./controls.js";
import { type Environment, type JudgeSettings, readJudgeSettings } from "./environment.js";
import { asRating, INSTRUCTIONS, parseJson, type Question, questionFor, type Rating } from "./question.js";

export interface JudgeCache {
  get(keys: string[]): Promise<Map<string, string>>;
  set(entries: Map<string, string>): Promise<void>;
}

interface JudgeOptions {
  /** Keys are hashes and values are two numbers. Without one, every scan asks afresh. */
  cache?: JudgeCache;
  /** Told why findings kept their local verdict. The message quotes no document, reply or key. */
  onProblem?(message: string): void;
}

export interface Judge {
  /** One scan's findings, in order, with suggestions promoted or dropped as the model rates them. Never rejects. */
  review<T extends Finding>(findings: readonly T[]): Promise<T[]>;
}

/** A hash, so that a cache holds no document text. With the controls in it, a stored rating shows that they were passed. */
function cacheKey(model: string, question: Question): string {
  return createHash("sha256")
    .update(JSON.stringify([model, INSTRUCTIONS, CONTROLS, question]))
    .digest("hex");
}

/** Rejects unless the model gets the questions with known answers right. */
async function checkModel(asker: Asker): Promise<void> {
  const ratings: (Rating | undefined)[] = [];
  for await (const rating of asker.rate(CONTROLS.map(({ question }) => question))) ratings.push(rating);
  const fault = faultInControls(ratings);
  if (fault) throw new Error(fault);
}

function applyRating<T extends Finding>(finding: T, rating: Rating | undefined): T[] {
  const replacement = rating && questionFor(finding).candidates[rating.choice];
  if (!rating || replacement === undefined) return [finding];
  const rated = afterRating(finding, rating.score);
  if (rated?.action !== "fix") return rated ? [finding] : [];
  const remark = `model judge rated \`${replacement}\` ${rating.score}/100`;
  // The local reason argues for the local first choice, so it is kept only when the model agrees.
  const reason = replacement === finding.replacement ? `${rated.reason} (${remark})` : `the ${remark}`;
  const chosen = withReplacement(finding, replacement);
  return [{ ...finding, ...chosen, ...rated, confidence: rating.score / 100, reason }];
}

class ModelJudge implements Judge {
  constructor(
    private readonly settings: JudgeSettings,
    private readonly options: JudgeOptions,
  ) {}

  async review<T extends Finding>(findings: readonly T[]): Promise<T[]> {
    const keys = new Map<Finding, string>();
    const questions = new Map<string, Question>();
    // The likeliest first, since the cap may cut the list short. Copies of a sentence share one question.
    for (const finding of findings.filter(isOpenToJudge).sort((a, b) => b.confidence - a.confidence)) {
      const question = questionFor(finding);
      const key = cacheKey(this.settings.model, question);
      keys.set(finding, key);
      questions.set(key, question);
    }
    const ratings = await this.recall(questions);
    const unrated = [...questions].filter(([key]) => !ratings.has(key));
    for (const [key, rating] of await this.ask(unrated)) ratings.set(key, rating);
    return findings.flatMap((finding) => applyRating(finding, ratings.get(keys.get(finding) ?? "")));
  }

  private async recall(questions: ReadonlyMap<string, Question>): Promise<Map<string, Rating>> {
    const ratings = new Map<string, Rating>();
    if (questions.size === 0) return ratings;
    const stored = await this.useCache((cache) => cache.get([...questions.keys()]));
    for (const [key, question] of questions) {
      const rating = asRating(parseJson(stored?.get(key) ?? "null"), question);
      if (rating) ratings.set(key, rating);
    }
    return ratings;
  }

  private async ask(questions: readonly [string, Question][]): Promise<Map<string, Rating>> {
    const ratings = new Map<string, Rating>();
    if (questions.length === 0) return ratings;
    const allowed = questions.slice(0, this.settings.maxFindings);
    const asker = new Asker(this.settings);
    try {
      await checkModel(asker);
      const keys = allowed.map(([key]) => key);
      for await (const rating of asker.rate(allowed.map(([, question]) => question))) {
        const key = keys.shift();
        if (key && rating) ratings.set(key, rating);
      }
      const skipped = allowed.length - ratings.size;
      if (skipped > 0)
        this.options.onProblem?.(`the judge gave no valid rating for ${skipped} of ${allowed.length} questions`);
      const left = questions.length - allowed.length;
      if (left > 0) this.options.onProblem?.(`the judge reached PROOFPULL_JUDGE_MAX_FINDINGS with ${left} unrated`);
    } catch (error) {
      this.options.onProblem?.(`the judge failed, so local verdicts stand: ${(error as Error).message}`);
    }
    const entries = new Map([...ratings].map(([key, rating]) => [key, JSON.stringify(rating)]));
    if (entries.size > 0) await this.useCache((cache) => cache.set(entries));
    return ratings;
  }

  private async useCache<T>(use: (cache: JudgeCache) => Promise<T>): Promise<T | undefined> {
    try {
      return this.options.cache && (await use(this.options.cache));
    } catch {
      this.options.onProblem?.("the judge's cache could not be used");
      return undefined;
    }
  }
}

/** The judge that the `PROOFPULL_JUDGE_*` variables describe, if any. Throws, naming the variable, if one is wrong. */
export function judgeFromEnvironment(env: Environment, options: JudgeOptions = {}): Judge | undefined {
  const settings = readJudgeSettings(env);
  return settings && new ModelJudge(settings, options);
}
