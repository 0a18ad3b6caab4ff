/** The writing systems that a Mac's own fonts can be in, with the Script Manager's code for each. */
export const SCRIPTS = {
  roman: 0,
  japanese: 1,
  "traditional-chinese": 2,
  korean: 3,
  arabic: 4,
  hebrew: 5,
  greek: 6,
  cyrillic: 7,
  thai: 21,
  "simplified-chinese": 25,
  "central-european": 29,
} as const;

/** The name of a Mac's writing system. */
export type Script = keyof typeof SCRIPTS;
