const contentIsAnnotation =
  'Draft 7 lets a validator treat contentEncoding and contentMediaType as annotations, and later drafts require that.';

/** Each case of the public suites that gets another result than the suite's, with the reason. */
export const knownFailures: Record<string, string> = {
  'schemastore/webjob-publish-settings/valid/scheduled.json':
    'Its endTime is no RFC 3339 date-time, so it is valid only where format is not asserted.',
  'optional/draft7/content.json: validation of binary string-encoding: an invalid base64 string (% is not a valid character)':
    contentIsAnnotation,
  'optional/draft7/content.json: validation of binary-encoded media type documents: a validly-encoded invalid JSON document':
    contentIsAnnotation,
  'optional/draft7/content.json: validation of binary-encoded media type documents: an invalid base64 string that is valid JSON':
    contentIsAnnotation,
  'optional/draft7/content.json: validation of string-encoded content based on media type: an invalid JSON document':
    contentIsAnnotation,
};
