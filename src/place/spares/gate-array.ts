export * from "../../model/gate-array.js";
