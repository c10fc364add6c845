import { BaseSequencer, type TestSpecification } from 'vitest/node';

const isFault = ({ moduleId }: TestSpecification) => Number(moduleId.includes('/test/faults/'));

/**
 * Starts the tests of faults first. They wait for elections and time-outs, and other files can use the cores meanwhile.
 * In a new clone Vitest knows no durations and goes by size, which would leave these short files to the end.
 */
export class FaultsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => isFault(b) - isFault(a));
  }
}
