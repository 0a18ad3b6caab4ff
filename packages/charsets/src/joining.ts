// Arabic letters as their presentation forms, which any font can draw one by one.

/** The order in which Unicode lists a letter's forms. A letter that does not join the next has only the first two. */
const Form = { isolated: 0, final: 1, initial: 2, medial: 3 } as const;
/** The forms of the Arabic alphabet and of lam with alef; then those of the letters that other languages add. */
const FORM_BLOCKS = [
  [0xfe80, 0xfefc],
  [0xfb50, 0xfbb1],
  [0xfbfc, 0xfbff],
];
const LAM = "\u0644";
/** The tatweel and the zero-width joiner have one shape, and join on both sides. */
const JOINERS = ["\u0640", "\u200d"];
const MARK = /^\p{Mn}/u;

let formsByLetter: Map<string, string[]> | undefined;

/** Each form decomposes into its letter, so the platform's tables are enough. */
function listForms(): Map<string, string[]> {
  const forms = new Map(JOINERS.map((joiner) => [joiner, new Array<string>(4).fill(joiner)]));
  for (const [first, last] of FORM_BLOCKS) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const letter = form.normalize("NFKC");
      forms.set(letter, [...(forms.get(letter) ?? []), form]);
    }
  }
  return forms;
}

/** Takes and gives characters in reading order. A lam takes in the alef that follows it, which becomes empty. */
export function joinArabic(characters: readonly string[]): string[] {
  const table = (formsByLetter ??= listForms());
  const joined = [...characters];
  // Vowel marks do not part two letters.
  const places = [...characters.keys()].filter((index) => !MARK.test(characters[index]));
  const letters = places.map((index) => characters[index].charAt(0));
  let joinsPrevious = false;
  for (let at = 0; at < places.length; at++) {
    const ligature = letters[at] === LAM && letters[at + 1] ? table.get(LAM + letters[at + 1]) : undefined;
    const forms = ligature ?? table.get(letters[at]) ?? [];
    const joinsNext: boolean = forms.length > Form.initial && (table.get(letters[at + 1])?.length ?? 0) > Form.final;
    const form = forms.at((joinsNext ? Form.initial : Form.isolated) + (joinsPrevious ? Form.final : 0));
    if (form) joined[places[at]] = form + characters[places[at]].slice(1);
    if (ligature) {
      at++;
      joined[places[at]] = characters[places[at]].slice(1);
    }
    joinsPrevious = joinsNext;
  }
  return joined;
}
