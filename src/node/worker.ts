import { parentPort } from "node:worker_threads";
import { serve } from "../runtime/serve.js";

parentPort?.once("message", serve);
