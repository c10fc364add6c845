import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');

/** The English templates written with the `t` tag in a source text, as `t` itself would key them. */
export function templatesIn(fileName: string, text: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTaggedTemplateExpression(node) && ts.isIdentifier(node.tag) && node.tag.text === 't') {
      found.push(keyOf(node.template));
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest));
  return found;
}

function keyOf(template: ts.TemplateLiteral): string {
  if (ts.isNoSubstitutionTemplateLiteral(template)) return template.text;
  return (
    template.head.text +
    template.templateSpans.map((span, index) => `{${index}}${span.literal.text}`).join('')
  );
}

/** Each template in the sources under some folders of the project, with the first file that has it. */
export function phrasesUnder(...folders: string[]): Map<string, string> {
  const phrases = new Map<string, string>();
  for (const file of folders.flatMap(sourcesUnder)) {
    const text = readFileSync(join(root, file), 'utf8');
    // Parsing is the slow part, and many files have no words.
    if (!/\bt\s*`/.test(text)) continue;
    for (const template of templatesIn(file, text)) if (!phrases.has(template)) phrases.set(template, file);
  }
  return phrases;
}

function sourcesUnder(folder: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name))
    .sort();
}
