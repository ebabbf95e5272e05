import { type JSX, render } from "preact";
import { PAGE_ELEMENT_ID, type Page } from "../data.js";
import { AccountsPage } from "./accounts.js";
import { DecisionsPage } from "./decisions/page.js";
import { InstallationPage } from "./installation/page.js";
import { listenToKeys } from "./keys.js";
import { leaveWhenSignedOut } from "./leave.js";
import { RepositoryPage } from "./repository/page.js";
import { outbox } from "./sending/outbox.js";

function Dashboard({ page }: { page: Page }): JSX.Element {
  if (page.view === "accounts") return <AccountsPage first={page} />;
  if (page.view === "installation") return <InstallationPage first={page} />;
  return page.view === "repository" ? <RepositoryPage first={page} /> : <DecisionsPage first={page} />;
}

leaveWhenSignedOut();
const page = JSON.parse(document.getElementById(PAGE_ELEMENT_ID)?.textContent ?? "") as Page;
outbox.open(page.login);
listenToKeys();
render(<Dashboard page={page} />, document.getElementById("page") ?? document.body);
