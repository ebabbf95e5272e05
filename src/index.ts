export { probotApp as default, probotApp } from "./app/probot-app.js";
