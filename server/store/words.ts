const maxWordBytes = 8 * 1024 * 1024;
const overheadPerWord = 13;

/**
 * Truncates a row's words to fit well within one MongoDB document. SQLite applies the same limit, so that searches
 * agree.
 */
export function indexedWords(words: string[]): string[] {
  let bytesLeft = maxWordBytes;
  const end = words.findIndex((word) => (bytesLeft -= Buffer.byteLength(word) + overheadPerWord) < 0);
  return end < 0 ? words : words.slice(0, end);
}
