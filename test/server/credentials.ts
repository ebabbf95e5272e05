import { generateKeyPairSync } from "node:crypto";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

export const PRIVATE_KEY = privateKey.export({ type: "pkcs1", format: "pem" }).toString();
export const CREDENTIALS = { APP_ID: "12", PRIVATE_KEY, WEBHOOK_SECRET: "a-secret-for-tests" };
