/** The workbench's policy names each origin twice, and nginx takes 4 KB of headers by default. */
export const maxOriginsLength = 1000;

export const wordsIn = (list: string): string[] => list.split(/[\s,]+/).filter(Boolean);

/** The origin that a text names, as browsers spell it. Undefined if the text says more, or is not http or https. */
export function originOf(text: string): string | undefined {
  if (!URL.canParse(text)) return undefined;
  const { href, origin } = new URL(text);
  // A URL's host may hold `*`, `;` and quotes, which would be syntax in a policy or a page.
  return href === `${origin}/` && /^https?:\/\/[a-z\d.-]+(:\d+)?$/.test(origin) ? origin : undefined;
}

/** The valid origins in a list, each once. */
export const originsIn = (list: string): string[] => [
  ...new Set(wordsIn(list).flatMap((word) => originOf(word) ?? [])),
];
