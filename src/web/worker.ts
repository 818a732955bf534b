import { serve } from "../runtime/serve.js";

addEventListener("message", (event) => serve(event.data), { once: true });
