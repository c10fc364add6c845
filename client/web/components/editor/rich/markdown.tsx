import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { t, tr } from '../../../language.ts';
import { ExternalLink, safeUrl } from './link.tsx';

/** The text is parsed again at each keystroke, and some texts take quadratic time. */
const maxLength = 20_000;

/** Decodes references such as `&amp;`. Only the reference reaches the HTML parser, so it can make no element. */
const decoded = (text: string) =>
  text.replace(
    /&#?\w+;/g,
    (reference) => new DOMParser().parseFromString(`<body>${reference}`, 'text/html').body.textContent,
  );

const drawAll = (tokens: Token[]): ComponentChildren => (tokens as MarkedToken[]).map(draw);

function link(href: string, children: ComponentChildren): ComponentChildren {
  const url = safeUrl(decoded(href));
  return url ? <ExternalLink url={url}>{children}</ExternalLink> : children;
}

function row(cells: Tokens.TableCell[], Cell: 'th' | 'td') {
  return (
    <tr>
      {cells.map(({ tokens, align }) => (
        <Cell data-align={align}>{drawAll(tokens)}</Cell>
      ))}
    </tr>
  );
}

function draw(token: MarkedToken): ComponentChildren {
  switch (token.type) {
    case 'space':
    case 'def':
      return null;
    case 'text':
      return token.tokens ? drawAll(token.tokens) : decoded(token.text);
    case 'escape':
      return token.text;
    case 'paragraph':
      return <p>{drawAll(token.tokens)}</p>;
    // A field's headings stay out of the page's outline.
    case 'heading':
      return <p data-heading={token.depth}>{drawAll(token.tokens)}</p>;
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return <token.type>{drawAll(token.tokens)}</token.type>;
    case 'br':
    case 'hr':
      return <token.type />;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'link':
      return link(token.href, drawAll(token.tokens));
    case 'image':
      return link(token.href, decoded(token.text) || token.href);
    case 'list':
      return token.ordered ? (
        <ol start={Number(token.start)}>{drawAll(token.items)}</ol>
      ) : (
        <ul>{drawAll(token.items)}</ul>
      );
    case 'list_item':
      return <li>{drawAll(token.tokens)}</li>;
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ ';
    case 'table':
      return (
        <table>
          <thead>{row(token.header, 'th')}</thead>
          <tbody>{token.rows.map((cells) => row(cells, 'td'))}</tbody>
        </table>
      );
    case 'html':
      return token.block ? <pre>{token.raw}</pre> : token.raw;
  }
}

function preview(text: string): ComponentChildren {
  try {
    if (text.length <= maxLength) return drawAll(Lexer.lex(text));
  } catch (error) {
    // Deep nesting overflows the stack, which Firefox does not report as a RangeError.
    if (!(error instanceof Error)) throw error;
  }
  return <p class="hint">{tr(t`This text is too long or too deeply nested for a preview.`)}</p>;
}

/**
 * Formatted Markdown. The elements are built from tokens and never from HTML, so the text can run nothing.
 * Its HTML shows as text and its images as links, so it fetches nothing either.
 */
export function Markdown({ text }: { text: string }) {
  return (
    <div class="markdown" role="group" aria-label={tr(t`Preview`)} dir="auto">
      {useMemo(() => preview(text), [text])}
    </div>
  );
}
