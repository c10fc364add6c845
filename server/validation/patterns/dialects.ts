// JSON Schema's patterns are ECMA-262 in Unicode mode, but people write them as their own language does. Compiling
// those without Unicode mode would accept nearly all of them, and read `\p{L}` as the text "p{L}".
import { type Phrase, t } from '../../../language/phrase.ts';

/** A pattern has no meaning that is certain. */
export class PatternError extends Error {
  constructor(readonly phrase: Phrase) {
    super(phrase.template);
  }
}

function compiled(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** Compiles a pattern as its author meant it, or throws a `PatternError` that names what is in doubt. */
export function readPattern(source: string): RegExp {
  const { rewritten, flags } = new PatternRewriter(source).rewrite();
  const regExp = compiled(rewritten, flags);
  if (!regExp) throw new PatternError(t`${source} is not a valid regular expression.`);
  // A pattern that is illegal in Unicode mode and names surrogates was written for UTF-16 code units.
  const countsCodeUnits =
    /\\ud[89a-f]/i.test(source) && !/\\[pPu]\{/.test(rewritten) && !compiled(source, 'u');
  return countsCodeUnits ? new RegExp(rewritten, flags.replace('u', '')) : regExp;
}

/**
 * Compiles a pattern of a stored schema. One that `readPattern` refuses was stored by an earlier release, and is
 * read as JavaScript reads it.
 */
export function toRegExp(source: string): RegExp | undefined {
  try {
    return readPattern(source);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return compiled(source, 'u') ?? compiled(source, '');
  }
}

/** The format `regex`. Outside Unicode mode, a letter may be escaped only where that has a meaning. */
export const isEcmaScriptPattern = (text: string): boolean =>
  compiled(text, 'u') !== undefined ||
  (compiled(text, '') !== undefined &&
    !/\\(?![bBcdDfknpPrsStuvwWx])[a-zA-Z]/.test(text.replaceAll('\\\\', '')));

/** POSIX classes as PCRE, RE2 and the C locale have them: in ASCII. */
const posixClasses = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    ascii: String.raw`\x00-\x7f`,
    blank: String.raw`\t\x20`,
    cntrl: String.raw`\x00-\x1f\x7f`,
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: String.raw`\x20-~`,
    punct: String.raw`!-\/:-@\[-\x60\{-~`,
    space: String.raw`\t-\r\x20`,
    upper: 'A-Z',
    word: String.raw`\w`,
    xdigit: '0-9A-Fa-f',
  }),
);

const escaped = (codePoint: number) =>
  codePoint > 0xffff ? `\\u{${codePoint.toString(16)}}` : `\\u${codePoint.toString(16).padStart(4, '0')}`;

const literal = (text: string) => Array.from(text, (each) => escaped(each.codePointAt(0) ?? 0)).join('');

/** Rewrites a pattern for Unicode mode, token by token. A pattern that is ECMA-262 already stays as it is. */
class PatternRewriter {
  private offset = 0;
  private flags = '';
  /** A class with a bare `[` in it. A stray `]` after it shows that it was meant to hold another class. */
  private openClass?: number;

  constructor(private readonly source: string) {}

  rewrite(): { rewritten: string; flags: string } {
    const [, anchor = '', flags = ''] = this.take(/(\^|\\A)?\(\?([imsux]+)\)/y) ?? [];
    this.flags = flags;
    let rewritten = anchor && (anchor === '^' ? this.outsideClass(anchor) : '^');
    while (this.offset < this.source.length) rewritten += this.token();
    return { rewritten, flags: flags.includes('i') ? 'iu' : 'u' };
  }

  private token(): string {
    if (this.take(/\(\?#[^)]*\)/y) || (this.flags.includes('x') && this.take(/[\t-\r ]+|#.*/y))) return '';
    if (this.take(/\\A/y)) return '^';
    if (this.take(/\\[zZ]/y)) return '$';
    if (this.take(/\(\?P</y)) return '(?<';
    const name = this.take(/\(\?P=(\w+)\)/y)?.[1];
    if (name) return `\\k<${name}>`;

    this.refuse(
      /\(\?[a-zA-Z^-]+(?<!\?R)[:)]/y,
      (text) =>
        t`The flags ${text} cannot be used here. Only i, m, s and x can, at the start of the pattern.`,
    );
    this.refuse(
      /\(\?>/y,
      (text) => t`JSON Schema's patterns have no atomic group, such as ${text}. Use (?: instead.`,
    );
    this.refuse(/\((?:\?[^:=!<]|\*[A-Z]+)/y, foreign);
    this.refuse(
      /(?:[*+?]|\{\d+(?:,\d*)?\})\+/y,
      (text) =>
        t`JSON Schema's patterns have no possessive quantifier, such as ${text}. Leave out its last +.`,
    );
    const kept = this.take(/\(\?|\{\d+(?:,\d*)?\}/y);
    if (kept) return kept[0];
    this.refuse(
      /\{ *(?:\d+ *(?:, *(?:\d+ *)?)?|, *\d+ *)\}/y,
      (text) =>
        t`${text} is a count in some dialects and plain text in others. Write a count like {0,3}, or escape the brace.`,
    );
    if (this.source[this.offset] === '[') return this.characterClass();
    return this.escape() ?? this.outsideClass(this.source.charAt(this.offset++));
  }

  private outsideClass(character: string): string {
    if (character === ']' && this.openClass !== undefined)
      throw new PatternError(nestedClass(this.source.slice(this.openClass, this.offset)));
    if ('{}]'.includes(character)) return `\\${character}`;
    if (character === '.' && this.flags.includes('s')) return String.raw`[\0-\u{10ffff}]`;
    if (character === '^' && this.flags.includes('m')) return String.raw`(?<![^\n])`;
    if (character === '$' && this.flags.includes('m')) return String.raw`(?![^\n])`;
    return character;
  }

  private characterClass(): string {
    const start = this.offset;
    this.refuse(
      new RegExp(`\\[:(?:${[...posixClasses.keys()].join('|')}):\\]`, 'y'),
      (text) => t`The POSIX class ${text} works only within brackets. Write [${text}].`,
    );
    this.refuse(
      /\[\](?=.*\])|\[\^\](?=\[\]|(?:[^[\]\\]|\\.)*\])/y,
      (text) =>
        t`${text} is a whole class in some dialects and the start of one in others. Escape the ] with a backslash.`,
    );
    const opening = this.take(/\[\^?/y)?.[0] ?? '';
    const members: { text: string; isSet: boolean }[] = [];
    this.openClass = undefined;
    while (this.offset < this.source.length && this.source[this.offset] !== ']') {
      this.refuse(/&&(?:\[|\\[dDpPsSwW])/y, nestedClass);
      const posix = this.take(/\[(?::(\^?[a-z<>]+):|=\w=|\.[\w-]+\.)\]/iy);
      if (!posix && /^\[[^\]]/.test(this.source.slice(this.offset, this.offset + 2))) this.openClass = start;
      const text = posix
        ? posixClasses.get(posix[1] ?? '')
        : (this.escape() ?? this.source.charAt(this.offset++));
      if (text === undefined) throw new PatternError(foreign(posix?.[0] ?? ''));
      members.push({ text, isSet: posix !== undefined || /^\\[dpsw]/i.test(text) });
    }
    // A hyphen beside a set, as in `[\w-.]`, makes no range.
    const texts = members.map(({ text }, index) =>
      text === '-' && (members[index - 1]?.isSet || members[index + 1]?.isSet) ? '\\-' : text,
    );
    return opening + texts.join('') + (this.take(/\]/y)?.[0] ?? '');
  }

  /** Rewrites the escape sequence that comes next. Undefined if something else does. */
  private escape(): string | undefined {
    if (this.source[this.offset] !== '\\') return undefined;
    const quoted = this.take(/\\Q(.*?)(?:\\E|$)/sy);
    if (quoted) return literal(quoted[1] ?? '');
    const property = this.take(/\\([pP])(?:\{([^}]*)\}|([A-Z]))/y);
    if (property) return unicodeProperty(property);
    const [, hex, octal] = this.take(/\\(?:x\{([\da-fA-F]{1,6})\}|(0[0-7]{1,2}|[1-3][0-7]{2}))/y) ?? [];
    if (hex ?? octal) return escaped(hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8));
    const standard = this.take(
      /\\(?:[\dbBdDfnrsStvwW^$\\.*+?()[\]{}|/]|c[a-zA-Z]|k(?=<)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|$)/y,
    );
    if (standard) return standard[0];
    this.refuse(/\\[a-zA-Z]/y, foreign);
    return literal(this.take(/\\(.)/suy)?.[1] ?? '');
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.offset;
    const match = token.exec(this.source) ?? undefined;
    if (match) this.offset = token.lastIndex;
    return match;
  }

  private refuse(token: RegExp, explain: (text: string) => Phrase): void {
    const match = this.take(token);
    if (match) throw new PatternError(explain(match[0]));
  }
}

/** Also reads `\pL`, and the name of a script alone, as in `\p{Greek}`. */
function unicodeProperty([written, letter = '', braced, single = '']: RegExpExecArray): string {
  const name = braced ?? single;
  const known = [`\\${letter}{${name}}`, `\\${letter}{Script=${name}}`].find((each) => compiled(each, 'u'));
  if (known) return known;
  throw new PatternError(foreign(written));
}

const foreign = (text: string) =>
  t`${text} belongs to another dialect of regular expressions. Write it as ECMA-262 does, which JSON Schema uses.`;

const nestedClass = (text: string) =>
  t`JSON Schema's patterns cannot nest, intersect or subtract classes, as in ${text}. List the characters, or escape the brackets.`;
