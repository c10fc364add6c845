const mostBytes = 120;

// Windows takes these for devices, whatever follows the first dot.
const device = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** A file name, less its extension, that is plain on every system: no path, no dot file, no option. */
export function stemFor(name: string): string {
  const safe = name
    .normalize('NFC')
    .replace(/[\p{C}\p{Zl}\p{Zp}<>:"/\\|?*]/gu, '_')
    .replace(/^[-.\s~]|[.\s]$/g, '_');
  let stem = '';
  for (const character of safe) {
    if (Buffer.byteLength(stem + character) > mostBytes) break;
    stem += character;
  }
  return device.test(stem) || stem === '' ? `_${stem}` : stem;
}

/** Equal for two names that some file system takes for the same. */
export const folded = (fileName: string): string =>
  fileName.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD');
