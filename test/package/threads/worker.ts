import { work } from "./job.js";

addEventListener("message", (event) => work(event.data).then(postMessage, (error) => postMessage(String(error))));
