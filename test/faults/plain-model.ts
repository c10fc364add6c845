export const roles = ['editor_1', 'editor_2', 'reviewer'];

interface Revision {
  content: unknown;
  final: boolean;
  withdrawn: boolean;
}

export interface Document {
  name: string;
  state: 'present' | 'withdrawn' | 'purged';
  initial: unknown;
  lines: Record<string, Revision[]>;
}

const isValid = (content: unknown) => typeof content === 'number';
const isFinal = (line: Revision[]) => line.at(-1)?.final === true;

/** The rules, on plain arrays. Each operation gives the status that the API should answer with. */
export class PlainModel {
  readonly documents: Document[] = [];
  readonly #formerNames = new Map<string, Document>();

  holderOf = (name: string) => this.documents.find((one) => one.name === name && one.state !== 'purged');

  /** What the name leads to. Today's names come before former ones. */
  find = (name: string) => this.holderOf(name) ?? this.#formerNames.get(name);

  /** The refusal that any request about the document gets. */
  absence = ({ state }: Document) => ({ present: undefined, withdrawn: 410, purged: 404 })[state];

  create(name: string, content: unknown): number {
    if (this.holderOf(name)) return 409;
    if (!isValid(content)) return 422;
    const lines = Object.fromEntries(roles.map((role) => [role, []]));
    this.documents.push({ name, state: 'present', initial: content, lines });
    return 201;
  }

  save(document: Document, { user, role, content, final, isStale }): number {
    const line = document.lines[role]!;
    if (user !== role && user !== 'admin') return 403;
    if (isFinal(line) || isStale) return 409;
    if (!isValid(content)) return 422;
    line.push({ content, final, withdrawn: false });
    return 201;
  }

  reopen(document: Document, { user, role }): number {
    const line = document.lines[role]!;
    const decides = user === 'reviewer' || user === 'admin';
    if (!decides && user !== role) return 403;
    if (!isFinal(line)) return 409;
    if (!decides && this.statusOf(document) === 'final') return 403;
    line.push({ ...line.at(-1)!, final: false });
    return 201;
  }

  rename(document: Document, name: string): number {
    if (name === document.name) return 200;
    if (this.holderOf(name)) return 409;
    this.#formerNames.set(document.name, document);
    document.name = name;
    return 200;
  }

  withdrawRevision(line: Revision[], index: number): number {
    if (line[index]!.withdrawn) return 410;
    if (index === line.length - 1) return 409;
    line[index]!.withdrawn = true;
    return 204;
  }

  statusOf({ lines }: Document): string {
    if (isFinal(lines.reviewer!)) return 'final';
    if (isFinal(lines.editor_1!) && isFinal(lines.editor_2!)) return 'ready-for-review';
    return Object.values(lines).flat().length > 0 ? 'in-progress' : 'not-started';
  }

  /** What an administrator should see, by name. */
  view() {
    const present = this.documents.filter(({ state }) => state === 'present');
    return present
      .sort((a, b) => Buffer.compare(Buffer.from(a.name), Buffer.from(b.name)))
      .map((document) => {
        const { name, lines, initial } = document;
        const status = this.statusOf(document);
        const revisions = roles.flatMap((role) =>
          lines[role]!.flatMap(({ content, final, withdrawn }, index, line) => {
            const name = final && index === line.length - 1 ? 'final' : `rev_${index + 1}`;
            return withdrawn ? [] : `${role} ${name} ${content}`;
          }),
        );
        const content = status === 'final' ? lines.reviewer!.at(-1)!.content : initial;
        return { name, status, content, revisions: [`initial ${initial}`, ...revisions].sort() };
      });
  }
}
