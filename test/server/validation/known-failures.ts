/** Each case of the public suites that gets another result than the suite's, with the reason. */
export const knownFailures: Record<string, string> = {
  'schemastore/webjob-publish-settings/valid/scheduled.json':
    'Its endTime is no RFC 3339 date-time, so it is valid only where format is not asserted.',
};
