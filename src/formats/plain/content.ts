// What a text file's content shows it to be.

import type { Block } from "../format.js";

/** How much of a file tells what it is. */
const HEAD = 20_000;
const LICENCE_HEAD = 1500;
/** The terms themselves, which a notice that only names a licence does not have. */
const TERMS =
  /permission is hereby granted|permission to use, copy, modify|redistribution and use in source and binary|terms and conditions for (?:use|copying)|everyone is permitted to copy and distribute|provided ["'`“]*as[- ]is\b|free and unencumbered software|(?:end[- ]user|contributor|software) licen[cs]e agreement|creative commons (?:legal code|corporation)|public licen[cs]e,? (?:- )?v(?:ersion)? ?\d\S* (?:=+ )?(?:1\. definitions|the accompanying)|licensed under the apache license|you can redistribute it and\/or modify/;
const MAIL =
  /^(?:From \S+ |(?:[A-Z][\w-]*: .*\r?\n(?:[ \t].*\r?\n)*){0,30}?(?:Received|Message-I[Dd]|MIME-Version|Return-Path|To): .*@?)/;
/** A script, a key or a signed text, markup, a manual page, or a patch. */
const OTHER_START =
  /^\s{0,20}(?:#!|<[?!a-z]|\{\s*["\\]|\.(?:TH|Dd|\\") |diff -|Index: |Project Gutenberg|The Project Gutenberg)/i;
const ARMOUR = /^-----BEGIN [A-Z ]+-----/m;
const SURELY_RST =
  /^[ \t]*\.\. (?:[\w:-]{1,40}::(?:\s|$)|_[^:\n]{1,100}:(?:\s|$))|(?<![\w:]):[a-z][\w:]{1,30}:`[^`\s]|[\w>]`__?(?![\w`])/m;
const LIKELY_RST =
  /[a-z)]::\r?\n[ \t]*\r?\n[ \t]+\S|(?<!`)``[^`\s][^`\n]{0,80}``(?!`)|^[ \t]*={2,80}(?: {1,9}={2,80})+\r?$/m;
const WORD = /^[("'*_]*[A-Za-z][a-z]*(?:['’-][A-Za-z]+)*[)"'*_.,;:!?]*$/;
/** A fifth or more of any running English. */
const SMALL_WORD =
  /^(?:the|an?|to|of|and|or|in|on|at|by|as|is|are|was|be|it|its|for|with|from|that|this|you|your|we|if|not|can|will|has|have|when|each)$/i;

/** Whether a licence's terms open the file and are most of it, or stand under a licence's title. */
export function isLicence(text: string): boolean {
  const head = text.slice(0, LICENCE_HEAD).toLowerCase();
  const at = head.replace(/[\s#*]+/g, " ").search(TERMS);
  if (at < 0) return false;
  const isTitled = /^\W*.{0,60}\b(?:licen[cs]e|legal code)\b/.test(head);
  return (
    isTitled ||
    (/^\W*(?:.*\s+){0,2}.{0,20}(?:copyright|\(c\)|©)/.test(head) && text.length < 4 * LICENCE_HEAD) ||
    at < 100
  );
}

/** Whether it is mail, a key, a script or the like. */
export function isOtherKind(text: string): boolean {
  const head = text.slice(0, HEAD);
  return OTHER_START.test(head) || MAIL.test(head) || ARMOUR.test(head);
}

export function signOfRst(text: string): "sure" | "likely" | undefined {
  return SURELY_RST.test(text) ? "sure" : LIKELY_RST.test(text) && !/^```/m.test(text) ? "likely" : undefined;
}

function isRunningEnglish(source: string): boolean {
  const words = source.split(/\s+/).filter((chunk) => WORD.test(chunk));
  const lines = source.split("\n");
  // Lines that were wrapped do not each start a sentence, as those of a corpus or a list of messages do.
  const isListed = lines.length >= 12 && !lines.some((line, at) => /^\s*[a-z]/.test(line) && at > 0);
  return (
    !isListed &&
    words.length >= 4 * lines.length - 4 * Number(lines.length > 1) &&
    words.join(" ").length > source.replace(/\s+/g, " ").length / 2 &&
    words.filter((word) => SMALL_WORD.test(word)).length >= words.length / 8 &&
    /[a-z)`"'][.!?:](?:\s|$)/.test(source)
  );
}

/** The share of a text's start that is sentences of English. */
export function shareOfSentences(blocks: readonly Block[]): number {
  let [sentences, all] = [0, 0];
  for (const { role, excerpt, start, end } of blocks) {
    const source = excerpt.text.slice(start, Math.min(end, start + HEAD));
    if (role === "paragraph" && isRunningEnglish(source)) sentences += source.length;
    all += source.length;
    if (all > HEAD) break;
  }
  return all === 0 ? 0 : sentences / all;
}
