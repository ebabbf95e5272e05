import { escapeHtml } from "../../html.js";
import type { Site } from "../context.js";
import { CALLBACK_PATH } from "../data.js";
import { documentOf, masthead, signInLink } from "../http/documents.js";

type Visitor = "signed-in" | "signed-out" | "no-sign-in";

const EXAMPLE = `<figure class="card example" aria-label="An example of a pull request">
<figcaption><b>Fix typos in the docs</b> <span class="badge clean">open</span></figcaption>
<ul>
<li class="ticked">You will <del>recieve</del><ins>receive</ins> a reply within a day.</li>
<li class="ticked">Restart <del>the the</del><ins>the</ins> server afterwards.</li>
<li class="ticked">It takes <del>a</del><ins>an</ins> hour to build.</li>
<li>Old logs are <del>seperated</del><ins>separated</ins> by day.<span class="reason">only suggested because it is in a changelog</span></li>
</ul>
</figure>`;

function setUpNotice({ publicUrl }: Site): string {
  const callback = `${publicUrl?.href.replace(/\/$/, "") ?? "<this server's address>"}${CALLBACK_PATH}`;
  return `<section class="card callout suggest set-up">
<h2>Sign-in is not set up</h2>
<p>To open the dashboard, set <code>GITHUB_CLIENT_ID</code> and <code>GITHUB_CLIENT_SECRET</code> to the values on the
App's settings page on GitHub, and restart proofpull. On that page, set the callback URL to
<code>${escapeHtml(callback)}</code>.</p>
</section>`;
}

/** For anyone, so it names no account, repository or word of theirs. */
export async function frontPage(site: Site, visitor: Visitor): Promise<string> {
  const { base } = site;
  const installUrl = await site.installUrl();
  const entrance = {
    "signed-in": `<a class="button primary" href="${escapeHtml(base)}/app">Open the dashboard</a>`,
    "signed-out": signInLink(base),
    "no-sign-in": "",
  }[visitor];
  const install = installUrl ? `<a class="button" href="${escapeHtml(installUrl)}">Install the App</a>` : "";
  const body = `${masthead(base)}
<main>
${visitor === "no-sign-in" ? setUpNotice(site) : ""}
<div class="hero">
<div>
<h1>Your <span class="misspelt">typos</span>, fixed in one pull request</h1>
<p class="lead">proofpull reads the documents in your repositories and learns your house terms from how you use them. It
commits only the sure fixes, so that you can merge them unread, and leaves the rest for you to decide.</p>
<p class="buttons">${entrance}${install}</p>
</div>
${EXAMPLE}
</div>
<ol class="steps">
<li><h2>Install it</h2><p>An owner installs the App on an account, from the App's page on GitHub, and chooses the
repositories that it may read.</p></li>
<li><h2>Merge the pull request</h2><p>Each repository with typos gets one pull request, which is kept up to date. Untick a
fix and it never comes back.</p></li>
<li><h2>Oversee it here</h2><p>The dashboard shows what was fixed, what waits for a person, and every decision with its
undo. You see only the repositories that you can see on GitHub.</p></li>
</ol>
</main>`;
  return documentOf(base, "proofpull", body);
}
