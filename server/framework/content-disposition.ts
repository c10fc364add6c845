const parameterWith = (quoted: string) =>
  new RegExp(String.raw`;\s*([^\s;="]+)\s*=\s*(?:"(${quoted})"\s*|([^;"]*))(?=;|$)`, 'gy');

/**
 * Senders escape a quote in two ways. Browsers write `%22`, and a backslash stands for itself (HTML §4.10.21.8).
 * Others write `\"` (RFC 9110 §5.6.4), which leaves text over when it is read in the first way.
 */
const dialects = [
  {
    parameter: parameterWith('[^"]*'),
    unescape: (text: string) => text.replace(/%(?:22|0D|0A)/g, decodeURIComponent),
  },
  {
    parameter: parameterWith(String.raw`(?:[^"\\]|\\.)*`),
    unescape: (text: string) => text.replace(/\\(["\\])/g, '$1'),
  },
];

function parametersIn(text: string): Map<string, string> | undefined {
  for (const { parameter, unescape } of dialects) {
    const matches = [...text.matchAll(parameter)];
    if (matches.reduce((length, [match]) => length + match.length, 0) < text.length) continue;
    const parameters = new Map(
      matches.map(([, name = '', quoted, bare = '']) => [
        name.toLowerCase(),
        unescape(quoted ?? bare.trim()),
      ]),
    );
    return parameters.size === matches.length ? parameters : undefined;
  }
  return undefined;
}

/** Decodes a value such as `UTF-8''caf%C3%A9.json` (RFC 8187). One in another charset keeps its escapes. */
function extendedValue(text: string | undefined): string | undefined {
  const encoded = text?.replace(/^[^']*'[^']*'/, '');
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/** Reads a part's `Content-Disposition` (RFC 7578 §4.2). Undefined if it is damaged, or names no field. */
export function parseDisposition(header: string): { name: string; fileName?: string } | undefined {
  const [, rest] = /^form-data\s*(;.*)$/is.exec(header.trim().replace(/;$/, '')) ?? [];
  const parameters = rest === undefined ? undefined : parametersIn(rest);
  const name = extendedValue(parameters?.get('name*')) ?? parameters?.get('name');
  if (name === undefined) return undefined;
  return { name, fileName: extendedValue(parameters?.get('filename*')) ?? parameters?.get('filename') };
}
