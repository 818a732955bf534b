import { routes } from "./job.js";

document.body.append(Object.assign(document.createElement("output"), { textContent: routes }));
