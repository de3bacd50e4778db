// Numbers and lists in words.

const LONGEST_LIST = 200;

export const TRUSTED = "trusted, not proven";

export function count(number, singular, plural = `${singular}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? singular : plural}`;
}

/** Bounds are shown as a value only where they meet, and never without saying that they are only trusted. */
export function value({ name }, { lower, upper, trusted }) {
  const bounds = lower === upper ? `${name} = ${lower}` : `${lower} ≤ ${name} ≤ ${upper}`;
  return trusted ? `${bounds} (${TRUSTED})` : bounds;
}

/** The first items of a long list, then `rest` applied to a phrase that says how many are left out. */
export function abridged(items, show, rest) {
  const leftOut = items.length - LONGEST_LIST;
  const shown = items.slice(0, LONGEST_LIST).map(show);
  return leftOut > 0 ? [...shown, rest(`and ${leftOut.toLocaleString("en")} more`)] : shown;
}

/** Of vertices, or of edges as pairs. */
export function names(list) {
  return abridged(list, (element) => [element].flat().join("–"), String).join(", ");
}

/** Ascending numbers as runs: "3–10, 12". */
export function runs(numbers) {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(", ");
}
