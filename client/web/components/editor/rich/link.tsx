import type { ComponentChildren } from 'preact';

const safeSchemes = new Set(['http:', 'https:', 'mailto:']);

/** The URL in a user's text, if it is absolute and opening it can run nothing in this page. */
export function safeUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && safeSchemes.has(url.protocol) ? url : undefined;
}

/** A link that opens in a new tab, which learns nothing about this one. */
export function ExternalLink({ url, children }: { url: URL; children: ComponentChildren }) {
  return (
    <a href={url.href} title={url.href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}
