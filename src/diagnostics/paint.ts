const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 } as const;

export type Colour = keyof typeof CODES;

/** Gives text a terminal colour, or leaves it as it is. */
export type Paint = (colour: Colour, text: string) => string;

/** What a terminal's control sequences start with. */
export const CSI = "\u001b[";

export const painter = (enabled: boolean, start = CSI): Paint =>
  enabled ? (colour, text) => `${start}${CODES[colour]}m${text}${start}0m` : (_, text) => text;
