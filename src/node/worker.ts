import { workerData } from "node:worker_threads";
import { serve } from "../runtime/serve.js";

serve(workerData);
