import fc from "fast-check";

const NUMBERS = [
  "0",
  "-1",
  "1",
  "7",
  "0.0001",
  "65536",
  "99999999",
  "2147483647",
  "-2147483648",
  "1e300",
  "9e999",
  "NaN",
];
const SCRAPS = [
  ...'019 -.\n\r\0\xffx[]{}()",;:#$*\\`ST',
  "",
  "/*",
  "//",
  "---",
  "layer ",
  "via ",
  "maze ",
  "null",
  "__proto__",
  "constructor",
];
const UNITS = { word: /(?<=\s)(?=\S)/, token: /\b/, line: /(?<=\n)/ };

/** Changes the parts of a text at one place. `other` is another of its parts. */
const EDITS = {
  drop: (parts, at) => parts.toSpliced(at, 1),
  repeat: (parts, at) => parts.toSpliced(at, 0, parts[at]),
  replace: (parts, at, other) => parts.with(at, other),
  cut: (parts, at) => parts.slice(0, at),
};

const place = fc.noBias(fc.nat(2 ** 20));

const ofParts = fc
  .tuple(fc.constantFrom(...Object.values(UNITS)), fc.constantFrom(...Object.values(EDITS)), place, place)
  .map(([unit, edit, at, other]) => (text) => {
    const parts = text.split(unit);
    return parts.length === 0 ? text : edit(parts, at % parts.length, parts[other % parts.length]).join("");
  });

const ofNumber = fc.tuple(place, fc.constantFrom(...NUMBERS)).map(([at, number]) => (text) => {
  const parts = text.split(/((?<!\w)\d+(?:\.\d+)?)/);
  return parts.length < 3 ? text : parts.with(2 * (at % (parts.length >> 1)) + 1, number).join("");
});

const ofCharacters = fc.tuple(place, fc.nat(3), fc.constantFrom(...SCRAPS)).map(([at, length, scrap]) => (text) => {
  const start = at % (text.length + 1);
  return text.slice(0, start) + scrap + text.slice(start + length);
});

const truncation = place.map((at) => (text) => text.slice(0, at % (text.length + 1)));

/** The text after one to three accidents. */
export function mutationsOf(text) {
  const accident = fc.oneof(ofParts, ofParts, ofNumber, ofNumber, ofCharacters, ofCharacters, truncation);
  return fc
    .oneof(fc.tuple(accident), fc.array(accident, { minLength: 1, maxLength: 3 }))
    .map((accidents) => accidents.reduce((damaged, apply) => apply(damaged), text));
}
