export * from "../model/roles.js";
