import { outlineOf, SchemaFiles } from '../../../../../json/schema-files.ts';
import type { Source } from '../../../../../json/source.ts';

const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/**
 * Arranges the files of one schema, given by name. The main file is the first that no other refers to. A browser does
 * not tell a file's folder, so each of the others gets the path by which it is referred to.
 */
export function arrangeFiles(sources: ReadonlyMap<string, Source>): {
  path: string;
  files: Record<string, string>;
} {
  const referred = [...sources].flatMap(([name, { value }]) =>
    outlineOf(value)
      .references.map(({ relativePath, uri }) => baseName(relativePath ?? uri))
      .filter((other) => other !== name),
  );
  const names = [...sources.keys()];
  const main = names.find((name) => !referred.includes(name)) ?? names[0] ?? '';

  const arranged = new SchemaFiles(main, []);
  const paths = new Map([[main, main]]);
  for (const [name, path] of paths) {
    arranged.add(path, sources.get(name)?.value ?? null);
    for (const reference of arranged.referencesIn(path)) {
      const { written, implied } = arranged.expectedPaths(path, reference);
      const expected = written ?? implied ?? baseName(reference.uri);
      if (sources.has(baseName(expected)) && !paths.has(baseName(expected)))
        paths.set(baseName(expected), expected);
    }
  }
  const others = [...sources].filter(([name]) => name !== main);
  return {
    path: main,
    files: Object.fromEntries(others.map(([name, { text }]) => [paths.get(name) ?? name, text])),
  };
}
