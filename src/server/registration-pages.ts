const STYLE = `:root { color-scheme: light dark; background: Canvas; font: 16px/1.55 system-ui, sans-serif }
body { max-width: 38rem; margin: 4rem auto; padding: 0 1rem }
li { margin: 1rem 0 }
label, input { display: block }
label { margin: 0.8rem 0 }
input, button { font: inherit }
button { padding: 0.5rem 1.1rem; border: 0; border-radius: 6px; background: #1f7a37; color: #fff; cursor: pointer }
code { padding: 0.1em 0.3em; border-radius: 4px; background: #8882; overflow-wrap: anywhere }
[role=alert] { color: light-dark(#b32a23, #ff8577) }`;

const IMPORT_SCRIPT = `const form = document.forms[0];
form.onsubmit = async (event) => {
  event.preventDefault();
  const { appId, pem, secret } = form.elements;
  const alert = document.querySelector("[role=alert]");
  alert.textContent = "";
  try {
    const body = JSON.stringify({ appId: appId.value, pem: await pem.files[0].text(), webhook_secret: secret.value });
    const reply = await fetch("", { method: "POST", headers: { "content-type": "application/json" }, body });
    if (reply.ok) location.replace(form.dataset.next);
    else alert.textContent = await reply.text();
  } catch {
    alert.textContent = "Nothing was saved: the server cannot be reached, or the key's file cannot be read. Check that proofpull is still running.";
  }
};`;

/** Where the pages are served, and what they register. */
export interface Setting {
  /** The server's address, and its path alone. Neither has a closing slash. */
  url: string;
  base: string;
  organisation: string | undefined;
  settingsUrl: string;
  webhookUrl: string | undefined;
}

/** For text, and for an attribute in single quotes. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function quotedUrl(url: string): string {
  return `"${escapeHtml(url).replaceAll('"', "%22")}"`;
}

function withCode(text: string): string {
  return escapeHtml(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}

function layout(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<h1>${title}</h1>
${body}
</main>
</html>`;
}

/** What to do once the App is installed. Commands are in backticks. */
export function nextStep(webhookUrl: string | undefined): string {
  return webhookUrl
    ? "Stop this server with Ctrl-C and start it again. It then opens its first pull requests."
    : "Stop this server with Ctrl-C and start it again. It then asks GitHub for changes every minute, and opens its first pull requests. Or do without a server: `proofpull run --dry-run` shows the pull requests, and `proofpull run` opens them. In a checkout, that command is `node dist/cli.js`.";
}

function dashboardStep(url: string, hasSignIn = true): string {
  const link = `<a href=${quotedUrl(`${url}/`)}>${escapeHtml(url)}/</a>`;
  const signIn = hasSignIn ? "" : " Its front page says how to set up the sign-in.";
  return `<li>Once the server has started again, the dashboard is at ${link}.${signIn}</li>`;
}

export function registerPage({ url, base, organisation, settingsUrl, webhookUrl }: Setting, manifest: object): string {
  const webhook = webhookUrl
    ? `GitHub will send its webhooks to \`${webhookUrl}\`.`
    : "Its webhook will be off, so this machine needs no public address. To use webhooks, set `PROOFPULL_PUBLIC_URL` and start again.";
  const owner = organisation
    ? `<p>It will belong to the organisation <b>${escapeHtml(organisation)}</b>, and can be installed only there.</p>`
    : "<p>It will belong to your own account, and can be installed only there. For an organisation, set <code>GH_ORG</code> to its name and start again.</p>";
  return layout(
    "Register proofpull with GitHub",
    `<ol>
<li><p>Create your own App. Its credentials are saved in <code>.env</code>. ${withCode(webhook)}</p>${owner}
<form action=${quotedUrl(`${settingsUrl}/new`)} method="post">
<button name="manifest" value='${escapeHtml(JSON.stringify(manifest))}'>Register GitHub App</button>
</form></li>
<li>GitHub then asks where to install it. Choose all repositories or some.</li>
<li>${withCode(nextStep(webhookUrl))}</li>
${dashboardStep(url)}
</ol>
<p><a href=${quotedUrl(`${base}/probot/import`)}>Use an App that you already have</a></p>`,
  );
}

export function importPage({ base, settingsUrl, webhookUrl }: Setting): string {
  const webhook = webhookUrl
    ? `set the webhook URL to \`${webhookUrl}\`, and choose a secret.`
    : "leave the webhook off: the server will ask GitHub for changes. To use one, set `PROOFPULL_PUBLIC_URL` and start again; its address is that, followed by `/api/github/webhooks`.";
  return layout(
    "Use an existing App",
    `<p>In <a href=${quotedUrl(settingsUrl)}>the App's settings</a>, ${withCode(webhook)}</p>
<form data-next=${quotedUrl(`${base}/probot/success`)}>
<label>App ID <input name="appId" inputmode="numeric" required></label>
<label>Private key <input name="pem" type="file" accept=".pem" required></label>
<label>Webhook secret${webhookUrl ? "" : " (optional)"} <input name="secret" type="password" autocomplete="off"${webhookUrl ? " required" : ""}></label>
<button>Save</button>
<p role="alert"></p>
</form>
<script>${IMPORT_SCRIPT}</script>`,
  );
}

export function successPage(
  { url, organisation, webhookUrl }: Setting,
  { installUrl, hasSignIn }: { installUrl: string; hasSignIn: boolean },
): string {
  const where = organisation ? `the repositories of <b>${escapeHtml(organisation)}</b>` : "your repositories";
  return layout(
    "The App's credentials are saved",
    `<ol>
<li>If you have not yet, <a href=${quotedUrl(installUrl)}>install the App on GitHub</a> for ${where}.</li>
<li>${withCode(nextStep(webhookUrl))}</li>
${dashboardStep(url, hasSignIn)}
</ol>`,
  );
}
