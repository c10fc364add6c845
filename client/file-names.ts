const maxBytes = 120;
const encoder = new TextEncoder();

// Windows reserves these names for devices, with any extension.
const device = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/**
 * Turns a document's name into a file name, without extension, that is safe on every system and cannot be taken
 * for a path, a dot file or an option.
 */
export function stemFor(name: string): string {
  const safe = name
    .normalize('NFC')
    .replace(/[\p{C}\p{Zl}\p{Zp}<>:"/\\|?*]/gu, '_')
    .replace(/^[-.\s~]|[.\s]$/g, '_');
  let stem = '';
  for (const character of safe) {
    if (encoder.encode(stem + character).length > maxBytes) break;
    stem += character;
  }
  return device.test(stem) || stem === '' ? `_${stem}` : stem;
}

/** Folds case and Unicode form, so that two names which some file system treats as the same compare equal. */
export const foldName = (fileName: string): string =>
  fileName.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD');
