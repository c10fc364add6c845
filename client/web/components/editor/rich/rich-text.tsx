import { useState } from 'preact/hooks';
import { t, tr } from '../../../language.ts';
import { lazy } from '../../lazy.tsx';
import { formatOf, isMarkdown, mediaTypeOf } from '../schema/formats.ts';
import type { Subschemas } from '../schema/subschemas.ts';
import { ExternalLink, safeUrl } from './link.tsx';
import './rich.css';

const Markdown = lazy(async () => (await import('./markdown.tsx')).Markdown);

const linkFormats = new Set(['uri', 'iri', 'url', 'uri-reference', 'iri-reference']);
const extensions = {
  image: /\.(png|jpe?g|gif|webp|avif|svg)$/i,
  audio: /\.(mp3|wav|og[ag]|opus|flac|m4a|aac)$/i,
};
const mediaKinds = ['image', 'audio'] as const;

/** The server writes the origins into the page, from the same setting as the page's policy. */
function isMediaOrigin({ origin }: URL): boolean {
  const listed = document.querySelector<HTMLMetaElement>('meta[name="media-origins"]');
  return listed?.content.split(' ').includes(origin) ?? false;
}

interface RichTextProps {
  text: string;
  subschemas: Subschemas;
  /** The accessible name of an image or a player. */
  label?: string;
}

/** What a string stands for, if its schema says so: formatted Markdown, a link, an image or audio. */
export function RichText({ text, subschemas, label }: RichTextProps) {
  if (isMarkdown(subschemas)) return text.trim() === '' ? null : <Markdown text={text} />;

  const format = formatOf(subschemas);
  if (format === 'email') {
    // Encoding keeps an address from adding a subject or further recipients.
    const url = /^[^@\s]+@[^@\s]+$/.test(text.toWellFormed())
      ? safeUrl(`mailto:${text.toWellFormed().split('@').map(encodeURIComponent).join('@')}`)
      : undefined;
    return url ? <LinkLine url={url} /> : null;
  }

  const mediaType = mediaTypeOf(subschemas);
  const declared = mediaKinds.find((kind) => mediaType.startsWith(`${kind}/`));
  const url = declared || linkFormats.has(format) ? safeUrl(text) : undefined;
  if (!url) return null;
  const kind = declared ?? mediaKinds.find((each) => !mediaType && extensions[each].test(url.pathname));
  if (!kind) return <LinkLine url={url} />;
  if (!isMediaOrigin(url))
    return <LinkLine url={url} note={tr(t`An administrator can list this origin to show its media here.`)} />;
  return <Media key={url.href} {...{ kind, url }} label={label ?? text} />;
}

function LinkLine({ url, note }: { url: URL; note?: string }) {
  return (
    <p class="rich-link">
      <ExternalLink url={url}>
        {tr(url.protocol === 'mailto:' ? t`Write an email` : t`Open at ${url.host}`)}
      </ExternalLink>{' '}
      {note && <span class="hint">{note}</span>}
    </p>
  );
}

function Media({ kind, url, label }: { kind: 'image' | 'audio'; url: URL; label: string }) {
  const [hasFailed, setFailed] = useState(false);
  if (hasFailed) return <LinkLine url={url} note={tr(t`The file could not be loaded.`)} />;
  const shared = { class: 'rich-media', src: url.href, onError: () => setFailed(true) };
  return (
    <>
      {kind === 'image' ? (
        <img {...shared} alt={label} />
      ) : (
        <audio {...shared} aria-label={label} controls preload="metadata" />
      )}
      <LinkLine url={url} />
    </>
  );
}
