import { PRIVATE_KEY } from "../support/github/credentials.js";
import { WEBHOOK_SECRET } from "../support/github/webhooks.js";

export { PRIVATE_KEY };
export const CREDENTIALS = { APP_ID: "12", PRIVATE_KEY, WEBHOOK_SECRET };
