// How the user's letters are shown.

/** The controls are spelt as the command spells them. @type {Record<string, string | undefined>} */
const STAND_INS = { " ": "␣", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/**
 * Spaces, controls and invalid bytes would otherwise be invisible, and marks of direction would
 * reorder their neighbours. An invalid byte arrives as a lone surrogate whose low byte it is.
 * @param {string} letter
 */
export function visible(letter) {
  const standIn = STAND_INS[letter];
  if (standIn) return standIn;

  const code = letter.codePointAt(0) ?? 0;
  if (/[\p{Cc}\p{Cs}]/u.test(letter)) return "\\x" + (code & 0xff).toString(16).padStart(2, "0");
  if (/[\p{Cf}\p{Zl}\p{Zp}]/u.test(letter)) return code.toString(16).toUpperCase().padStart(4, "0");
  return letter;
}

/** @param {string[]} letters */
export const visibleWord = (letters) => letters.map(visible).join("");
