import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { accountPath, type Page } from "../data.js";
import { post, type Refusal } from "./api.js";
import { announceSignOut } from "./leave.js";
import { decisionsPath } from "./links.js";
import { Notices } from "./sending/notices.js";

export function Layout(props: { page: Page; problem?: Refusal; children: ComponentChildren }): JSX.Element {
  const { page, children } = props;
  const { base, login, stop } = page;
  const [failure, setFailure] = useState<Refusal>();
  const signOut = (): Promise<void> => post(`${base}/app/sign-out`).then(() => announceSignOut(`${base}/`), setFailure);
  const link = (view: Page["view"], href: string, name: string): JSX.Element => (
    <a class="tab" href={href} aria-current={page.view === view ? "page" : undefined}>
      {name}
    </a>
  );
  return (
    <>
      <header class="masthead">
        <a class="brand" href={`${base}/`}>
          proofpull
        </a>
        <nav aria-label="Pages">
          {page.view !== "accounts" && link("installation", accountPath(base, page.account), "Repositories")}
          {page.view !== "accounts" && link("decisions", decisionsPath(page), "Decisions")}
          {link("accounts", `${base}/app?all`, "Accounts")}
        </nav>
        <p class="who">
          {login}
          <button type="button" onClick={signOut}>
            Sign out
          </button>
        </p>
      </header>
      <main>
        {stop && (
          <section class="card callout trouble stop" aria-label="This installation is stopped">
            <b>{stop.label}.</b> {stop.cause} {stop.remedy}
          </section>
        )}
        {children}
        <Notices problem={failure ?? props.problem} onDismiss={() => setFailure(undefined)} />
      </main>
    </>
  );
}

/** A titled card: controls above, and below them its rows or why there are none. */
export function Listing(props: {
  title: string;
  tally: string;
  controls: ComponentChildren;
  /** Shown in place of the controls and rows when there is nothing at all. */
  empty: string | false;
  matches: number;
  children: ComponentChildren;
}): JSX.Element {
  const { title, tally, controls, empty, matches, children } = props;
  return (
    <section aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {!empty && <p role="status">{tally}</p>}
      </div>
      <div class="card listing">
        {!empty && <div class="toolbar">{controls}</div>}
        {empty || matches === 0 ? <p class="empty">{empty || "Nothing matches."}</p> : children}
      </div>
    </section>
  );
}
