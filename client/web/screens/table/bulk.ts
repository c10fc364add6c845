import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { errorMessage } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import type { TableRow } from './use-rows.ts';

/** Acts on one row. It returns why it left the row alone, if it did. */
export type RowAction = (row: TableRow) => Promise<string | undefined>;

export interface Outcome {
  row: TableRow;
  failure?: string;
}

/** Browsers allow six connections to a host, and the event stream holds one. */
const concurrency = 4;

/** Acts on every row, whatever happens to the others. It starts no more once `signal` aborts. */
export async function actOnRows(
  rows: readonly TableRow[],
  act: RowAction,
  onOutcome: (outcome: Outcome) => void,
  signal: AbortSignal,
): Promise<void> {
  const queue = [...rows];
  async function work() {
    for (let row = queue.shift(); row && !signal.aborted; row = queue.shift())
      onOutcome({ row, failure: await act(row).catch(errorMessage) });
  }
  await Promise.all(Array.from({ length: concurrency }, work));
}

/**
 * Marks the revision that the row showed as final. A decider's line that lacks editors' work is accepted instead, since
 * a final of the line as it stands would drop that work.
 */
export async function finalise(schema: Resource<Schema>, row: TableRow): Promise<string | undefined> {
  const line = await row.line.refresh();
  if (line.data.final) return undefined;
  if (!line.form()) return tr(t`You may not save in this line.`);
  if (line.data.number !== row.line.data.number) return tr(t`It has changed meanwhile. Look at it again.`);
  if (!line.data.unmerged?.length) {
    await line.submit({ final: true });
    return undefined;
  }
  const document = [row.document.data.id];
  const { data } = await schema.submit<{ accepted: number }>({ document }, { form: 'accept' });
  return data.accepted > 0
    ? undefined
    : tr(t`The editors' work is unfinished, in conflict or not valid. Review it.`);
}

export async function assign({ document }: TableRow, user: string, role: string): Promise<undefined> {
  await document.follow('assignments').submit({ user, role });
}
