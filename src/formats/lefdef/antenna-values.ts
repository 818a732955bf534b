import type { AntennaValue } from "../../db/technology.js";

const ANTENNA_KINDS = new Map<string, AntennaValue["kind"]>([
  ["ANTENNAGATEAREA", "gateArea"],
  ["ANTENNADIFFAREA", "diffusionArea"],
  ["ANTENNAPARTIALMETALAREA", "partialMetalArea"],
  ["ANTENNAPARTIALMETALSIDEAREA", "partialMetalSideArea"],
  ["ANTENNAPARTIALCUTAREA", "partialCutArea"],
  ["ANTENNAMAXAREACAR", "maxAreaCar"],
  ["ANTENNAMAXSIDEAREACAR", "maxSideAreaCar"],
  ["ANTENNAMAXCUTCAR", "maxCutCar"],
]);

/** Collects what a pin's statements say for the antenna rules. DEF has the same keywords, with PIN after ANTENNA. */
export class AntennaValues {
  readonly values: AntennaValue[] = [];
  /** Of the last ANTENNAMODEL. NaN if that was not understood. */
  private oxide: number | undefined;

  /** `scale` is the database units in one of the file's units of length. */
  constructor(private readonly scale: number) {}

  /** Returns whether the statement is one of these, and was understood. */
  take(keyword: string, words: string[]): boolean {
    if (keyword === "ANTENNAMODEL") {
      this.oxide = Number(/^OXIDE([1-9]\d*)$/i.exec(words.join(" "))?.[1]);
      return !Number.isNaN(this.oxide);
    }
    const kind = ANTENNA_KINDS.get(keyword.replace("ANTENNAPIN", "ANTENNA"));
    if (!kind) return false;
    const [amount, ...rest] = words;
    const isRatio = kind.endsWith("Car");
    // Rounding takes off the error of the product.
    const value = isRatio ? Number(amount) : Math.round(Number(amount) * this.scale ** 2 * 1e4) / 1e4;
    const oxide = isRatio || kind === "gateArea" ? this.oxide : undefined;
    const layer = rest.length === 2 && rest[0].toUpperCase() === "LAYER" ? rest[1] : undefined;
    if (!Number.isFinite(value) || value < 0 || Number.isNaN(oxide) || (rest.length > 0 && !layer)) return false;
    this.values.push({ kind, value, ...(layer && { layer }), ...(oxide && { oxide }) });
    return true;
  }
}
