import { Aligner, type ArrayOptions } from './arrays/aligner.ts';
import { equal } from './equal.ts';
import { Frontier, type Graph } from './graph.ts';
import { childOf, childPointer } from './pointer.ts';
import { isContainer, type Json } from './value.ts';

/** The leaves still to explain, where one revision holds them. At each are its pointers in the blamed revision. */
type Claims = string[] | Map<string, Claims>;

/**
 * For each leaf of a revision (a scalar or an empty container), the id of the revision that last set it, by
 * pointer and in document order. A value that a merge took from a side, or that only moved, keeps its author.
 */
export async function blame(
  id: string,
  load: Graph,
  contentOf: (id: string) => Promise<Json>,
  options: ArrayOptions = {},
): Promise<Map<string, string>> {
  const content = await contentOf(id);
  const claims = claimsOn(content, '');
  const authors = new Map(pointersIn(claims).map((pointer) => [pointer, id]));
  const waiting = new Map([[id, { content, claims }]]);
  const frontier = new Frontier();
  frontier.add(await load(id));

  for (let node; (node = frontier.takeNewest());) {
    const revision = waiting.get(node.id);
    waiting.delete(node.id);
    let own = revision?.claims;
    for (const parent of node.parents) {
      if (!revision || !own) break;
      const known = waiting.get(parent);
      const older = known ? known.content : await contentOf(parent);
      const { passed, kept } = split(own, revision.content, older, '', new Aligner(options));
      own = kept;
      if (!passed) continue;
      waiting.set(parent, { content: older, claims: unite(known?.claims, passed) });
      if (!known) frontier.add(await load(parent));
    }
    for (const pointer of own ? pointersIn(own) : []) authors.set(pointer, node.id);
  }
  return authors;
}

function claimsOn(value: Json, pointer: string): Claims {
  const children = isContainer(value) ? [...value.entries()] : [];
  if (children.length === 0) return [pointer];
  return new Map(children.map(([key, child]) => [String(key), claimsOn(child, childPointer(pointer, key))]));
}

function pointersIn(claims: Claims, pointers: string[] = []): string[] {
  if (Array.isArray(claims)) pointers.push(...claims);
  else for (const child of claims.values()) pointersIn(child, pointers);
  return pointers;
}

/** Divides claims into those that a parent answers for, at its own places, and those that it does not. */
function split(
  claims: Claims,
  value: Json | undefined,
  older: Json | undefined,
  pointer: string,
  aligner: Aligner,
): { passed?: Claims; kept?: Claims } {
  if (equal(value, older)) return { passed: claims };
  const origins =
    Array.isArray(value) && Array.isArray(older) && aligner.align(older, value, pointer).origins;
  if (Array.isArray(claims) || !(origins || (value instanceof Map && older instanceof Map)))
    return { kept: claims };
  const [passed, kept] = [new Map<string, Claims>(), new Map<string, Claims>()];
  for (const [key, child] of claims) {
    const olderKey = origins ? String(origins[Number(key)]) : key;
    const parts = split(
      child,
      childOf(value, key),
      childOf(older, olderKey),
      childPointer(pointer, key),
      aligner,
    );
    if (parts.passed) passed.set(olderKey, parts.passed);
    if (parts.kept) kept.set(key, parts.kept);
  }
  return { passed: passed.size > 0 ? passed : undefined, kept: kept.size > 0 ? kept : undefined };
}

/** Both lie on one revision's content, so a leaf only ever meets a leaf. */
function unite(a: Claims | undefined, b: Claims): Claims {
  if (!a) return b;
  if (Array.isArray(a) || Array.isArray(b)) return [...pointersIn(a), ...pointersIn(b)];
  for (const [key, child] of b) a.set(key, unite(a.get(key), child));
  return a;
}
