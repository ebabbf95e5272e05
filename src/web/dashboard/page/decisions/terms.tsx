import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useAddress } from "../../../components/address.js";
import { Search } from "../../../components/controls.js";
import { Badge, Quoting } from "../../../components/finding.js";
import { Plots } from "../../../components/plots.js";
import { type Column, Table } from "../../../components/table.js";
import { count, countOf, number } from "../../../components/text.js";
import { accountPath, type Lookup, type Term, type Terms } from "../../data.js";
import { get, type Refusal } from "../api.js";
import { Listing } from "../layout.js";
import { repositoryPath, type Where } from "../links.js";

const TYPING_MS = 200;
const NONE =
  "No house term has been learned yet. A word that no dictionary has becomes one when it recurs in different sentences.";
const VERDICTS: Record<Lookup["verdict"], string> = {
  fix: "A typo",
  suggest: "Doubted",
  english: "English",
  technical: "Technical term",
  "house-term": "House term",
  allowed: "Allowed",
  unknown: "Not accepted",
};

function columnsFor(lookUp: (word: string) => void): Column<Term>[] {
  const term = ({ word }: Term): JSX.Element => (
    <button type="button" class="term" onClick={() => lookUp(word)}>
      {word}
    </button>
  );
  return [
    { name: "term", value: ({ word }) => word, show: term },
    { name: "uses", value: ({ uses }) => uses, isCount: true },
    {
      name: "contexts",
      value: ({ contexts }) => contexts,
      show: ({ contexts }) => (contexts > 0 ? number(contexts) : <span class="reason">a name</span>),
      isCount: true,
    },
    { name: "repositories", value: ({ repositories }) => repositories, isCount: true },
  ];
}

function describeCounts({ uses, asName, contexts, code, repositories }: Lookup): string {
  const counts = [
    `${count(uses, "use")} in ${count(repositories, "repository", "repositories")}`,
    asName > 0 && `${number(asName)} of them as a name`,
    contexts > 0 && count(contexts, "context"),
    code > 0 && `${number(code)} more in code`,
  ];
  return counts.filter(Boolean).join(" · ");
}

function Answer({ where, lookup }: { where: Where; lookup: Lookup }): JSX.Element {
  const { word, verdict, reasons, uses, example } = lookup;
  return (
    <>
      <h3>
        {word} <Badge name={VERDICTS[verdict]} tone={verdict} />
        {uses > 0 && <span class="reason">{describeCounts(lookup)}</span>}
      </h3>
      <p>
        <Quoting text={reasons.join(" ")} Tag="i" />
      </p>
      {example && (
        <blockquote>
          <Quoting text={example.before} Tag="code" />
          <b>{example.word}</b>
          <Quoting text={example.after} Tag="code" />
          <span class="where">
            <a href={repositoryPath(where, example.repository)}>{example.repository}</a> {example.path}
          </span>
        </blockquote>
      )}
    </>
  );
}

/** Fetched after the page is shown, since a large account's words take a moment to sum. */
export function HouseTerms({ where }: { where: Where }): JSX.Element {
  const [counted, setCounted] = useState<Terms>();
  const [failure, setFailure] = useState<Refusal>();
  const { value: search, onChange: setSearch } = useAddress("word");
  const box = useRef<HTMLDivElement>(null);
  const path = `${accountPath(where.base, where.account)}/-/terms`;
  useEffect(() => {
    let isLatest = true;
    const show = (fresh: Terms): void => {
      setFailure(undefined);
      // The plots are drawn again whenever their data is another object.
      if (isLatest) setCounted((old) => ({ ...fresh, tiers: old?.tiers ?? fresh.tiers }));
    };
    const ask = (): unknown => get<Terms>(`${path}?${new URLSearchParams({ q: search })}`).then(show, setFailure);
    const timer = setTimeout(ask, search ? TYPING_MS : 0);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [path, search]);
  const lookUp = (word: string): void => {
    setSearch(word);
    box.current?.querySelector("input")?.focus();
  };
  const { terms = [], matches = 0, total = 0, lookup } = counted ?? {};
  return (
    <div ref={box}>
      {counted && counted.tiers.length > 0 && <Plots tiers={counted.tiers} />}
      <Listing
        title="House terms"
        tally={countOf(matches, total, "term")}
        empty={!counted && (failure?.message ?? "Counting the words…")}
        matches={1}
        controls={<Search hint="Look up any word" isMain={false} value={search} onChange={setSearch} />}
      >
        <div class="lookup" aria-live="polite">
          {failure ? <p>{failure.message}</p> : lookup && <Answer where={where} lookup={lookup} />}
        </div>
        {matches > 0 ? (
          <Table
            class="terms"
            rows={terms}
            columns={columnsFor(lookUp)}
            sortedBy="uses"
            orderName="terms"
            keyOf={({ word }) => word}
          />
        ) : (
          !lookup && <p class="empty">{total === 0 ? NONE : "Nothing matches."}</p>
        )}
      </Listing>
      {matches > terms.length && <p class="note">These are the most used. A search looks among all of them.</p>}
    </div>
  );
}
