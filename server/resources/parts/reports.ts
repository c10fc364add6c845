import { headOf } from '../../model/documents/revisions.ts';
import type { Fault } from '../../model/refusal.ts';
import type { Finding } from '../../model/schemas/findings.ts';
import type { Call } from '../kit/call.ts';
import { faults } from '../kit/common-shapes.ts';
import type { State } from '../kit/representation.ts';
import type { Links } from '../kit/resource.ts';
import { a } from '../kit/shape.ts';
import { to } from '../kit/target.ts';

export const linesShape = a.listOf(
  a.object({
    document: a.text,
    role: a.text,
    revision: a.text,
    final: a.flag,
    message: a.text,
    errors: faults,
  }),
);

export const faultsState = (errors: readonly Fault[], call: Call): State[] =>
  errors.map((fault) => ({ ...fault, message: call.say(fault.message) }));

/** An impact or a migration's report. Its `lines` are in the order of the `rec:line` links. */
export const reportState = (report: { counts: State; findings: readonly Finding[] }, call: Call): State => ({
  ...report.counts,
  lines: report.findings.map(({ line, reason, errors }) => ({
    document: line.document.name,
    role: line.name,
    revision: headOf(line).name,
    final: line.head.final,
    message: call.say(reason),
    errors: faultsState(errors, call),
  })),
});

export const reportLinks = ({ findings }: { findings: readonly Finding[] }): Links => ({
  'rec:line': findings.map(({ line }) => {
    const name = `${line.document.name}/${line.name}`;
    return to('line', line, { name, title: name });
  }),
});
