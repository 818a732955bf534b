// The `format` command.
import { linear, MANY } from "../invocation.js";
import { checkSize } from "../limits.js";
import { integerOf, numberOf } from "../numbers.js";

const FIELD = /%(?:(\d+)\$)?([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?(?:ll?|h)?(.?)/gs;
const RADICES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2 };
const PREFIXES: Record<string, string> = { o: "0", x: "0x", X: "0X", b: "0b" };
const MAX_PRECISION = 100;

/** The digits of `size` times ten to the `places`. As in C, an exact half goes to the even side; `toFixed` differs. */
function digitsOf(size: number, places: number): string {
  let [numerator, denominator] = [size, 1n];
  for (; !Number.isInteger(numerator); numerator *= 2) denominator *= 2n;
  const scale = 10n ** BigInt(Math.abs(places));
  const [top, bottom] =
    places < 0 ? [BigInt(numerator), denominator * scale] : [BigInt(numerator) * scale, denominator];
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return String(twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole);
}

function fixed(size: number, places: number): string {
  const digits = digitsOf(size, places).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function float(size: number, kind: string, precision: number): string {
  if (!Number.isFinite(size)) return "inf";
  if (kind === "f") return fixed(size, precision);
  const places = kind === "e" ? precision : Math.max(precision - 1, 0);
  const power = Number(size.toExponential(places).split("e")[1]);
  const trimmed = (text: string): string => (kind === "g" && text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (kind === "g" && power >= -4 && power <= places) return trimmed(fixed(size, places - power));
  const digits = digitsOf(size, places - power).padStart(places + 1, "0");
  const mantissa = trimmed(places > 0 ? `${digits[0]}.${digits.slice(1)}` : digits);
  return `${mantissa}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}

/** What comes before any zeros that pad a number, and what comes after. */
function numberParts(text: string, kind: string, flags: string, precision: number | undefined): [string, string] {
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (!(kind in RADICES)) {
    const number = Number(numberOf(text));
    const digits = float(Math.abs(number), kind.toLowerCase(), Math.min(precision ?? 6, MAX_PRECISION));
    return [number < 0 || Object.is(number, -0) ? "-" : plus, digits];
  }
  const isSigned = kind === "d" || kind === "i";
  const number = (isSigned ? BigInt.asIntN : BigInt.asUintN)(64, integerOf(text));
  const digits = (number < 0n ? -number : number).toString(RADICES[kind]).padStart(precision ?? 0, "0");
  return [isSigned ? (number < 0n ? "-" : plus) : flags.includes("#") ? (PREFIXES[kind] ?? "") : "", digits];
}

export const format = linear(1, MANY, (call) => {
  let [next, size] = [1, 0];
  const take = (): number => {
    if (next >= call.words.length || next < 1) throw call.error("there are more fields than values");
    return next++;
  };
  return call.text(0).replace(FIELD, (field, position, flags: string, givenWidth, givenPrecision, kind: string) => {
    if (field === "%%") return "%";
    if (!/[diuoxXbcsfeEgG]/.test(kind)) throw call.error(`${field} is not a field`);
    if (position) next = Number(position);
    const width = givenWidth === "*" ? call.integer(take()) : Number(givenWidth);
    const precision =
      givenPrecision === undefined
        ? undefined
        : Math.max(givenPrecision === "*" ? call.integer(take()) : Number(givenPrecision), 0);
    const text = call.text(take());
    size += Math.abs(width) + (precision ?? 0) + text.length;
    checkSize(size);
    call.tcl.meter.spend(16);
    const [sign, body] =
      kind === "s" || kind === "c"
        ? ["", kind === "s" ? text.slice(0, precision) : String.fromCharCode(Number(integerOf(text)))]
        : numberParts(text, kind, flags, precision);
    const cased = /[XEG]/.test(kind) ? body.toUpperCase() : body;
    if (flags.includes("-") || width < 0) return (sign + cased).padEnd(Math.abs(width));
    const hasZeros = flags.includes("0") && !(kind in RADICES && precision !== undefined);
    return hasZeros ? sign + cased.padStart(width - sign.length, "0") : (sign + cased).padStart(width);
  });
});
