const roomForWords = 8 * 1024 * 1024;
const overheadPerWord = 13;

/** As many of a row's words as fit well within one MongoDB document. SQLite takes the same, to find the same. */
export function indexedWords(words: string[]): string[] {
  let room = roomForWords;
  const end = words.findIndex((word) => (room -= Buffer.byteLength(word) + overheadPerWord) < 0);
  return end < 0 ? words : words.slice(0, end);
}
