// A page must not outlive the right to see it: not in another tab, and not behind Back.

import { wipe } from "./sending/storage.js";

const signOuts = new BroadcastChannel("proofpull-sign-out");

function blank(): void {
  document.title = "proofpull";
  document.body.replaceChildren();
}

/** Takes everything off the screen, and lets the server say what this person may see now. */
export function leave(): void {
  wipe();
  blank();
  location.reload();
}

export function announceSignOut(frontPage: string): void {
  signOuts.postMessage("");
  wipe();
  blank();
  location.assign(frontPage);
}

export function leaveWhenSignedOut(): void {
  signOuts.onmessage = leave;
  // The back/forward cache keeps a page as it is left, and shows it again without asking the server.
  addEventListener("pagehide", ({ persisted }) => persisted && blank());
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
