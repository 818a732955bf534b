// What the writers of circuits and assignments write, as text.
import { writeBench, writeBlif, writeSupplyAssignment } from "./library.js";

const asText = (write) => (value) => new TextDecoder().decode(write(value));

export const blifOf = asText(writeBlif);
export const benchOf = asText(writeBench);
export const assignmentOf = asText(writeSupplyAssignment);
