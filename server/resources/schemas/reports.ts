import { headOf } from '../../model/documents/revisions.ts';
import type { ErrorEntry } from '../../model/errors.ts';
import type { Findings } from '../../model/schemas/findings.ts';
import type { RequestContext } from '../../framework/context.ts';
import { errorsShape } from '../common-shapes.ts';
import type { State } from '../../framework/representation.ts';
import type { Links } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

export const linesShape = a.listOf(
  a.object({
    document: a.text,
    role: a.text,
    revision: a.text,
    final: a.flag,
    message: a.text,
    errors: errorsShape,
  }),
);

export const groupsShape = a.listOf(
  a.object({ pointer: a.text, message: a.text, lines: a.count, example: a.text }),
);

export const errorsState = (errors: readonly ErrorEntry[], context: RequestContext): State[] =>
  errors.map((error) => ({ ...error, message: context.translate(error.message) }));

/** The state of an impact preview or a migration report. Its `lines` are in the order of the `rec:line` links. */
export const reportState = (
  report: { counts: State; findings: Findings },
  context: RequestContext,
): State => ({
  ...report.counts,
  groups: report.findings.groups.map((group) => ({ ...group, message: context.translate(group.message) })),
  lines: report.findings.first.map(({ line, reason, errors }) => ({
    document: line.document.name,
    role: line.name,
    revision: headOf(line).name,
    final: line.head.final,
    message: context.translate(reason),
    errors: errorsState(errors, context),
  })),
});

export const reportLinks = ({ findings }: { findings: Findings }): Links => ({
  'rec:line': findings.first.map(({ line }) => {
    const name = `${line.document.name}/${line.name}`;
    return to('line', line, { name, title: name });
  }),
});
