export * from "../../model/find-spares.js";
