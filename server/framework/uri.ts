declare const checked: unique symbol;

/** A URI, a part of one or a template. It is printable ASCII without `"` or `\`, and so needs no escaping in JSON. */
export type Uri = string & { readonly [checked]: true };

/** Percent-encodes the characters that a `Uri` cannot hold. */
export const toUri = (text: string): Uri =>
  text.replace(/[^!#-[\]-~]+/g, (run) => encodeURIComponent(run.toWellFormed())) as Uri;

export const joinUri = (start: Uri, rest: Uri): Uri => (start + rest) as Uri;

/** Adds a variable, given as `name=value`. */
export const withVariable = (uri: Uri, pair: string): Uri =>
  joinUri(uri, toUri((uri.includes('?') ? '&' : '?') + pair));
