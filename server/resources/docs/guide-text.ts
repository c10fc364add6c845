/** The API guide for programs, in Markdown. It names only relations and forms, because URIs depend on the layout. */
export const guideText = `Recension keeps JSON documents that a team edits together. A **schema** (a JSON Schema) has **documents**. A document has one
**line** of **revisions** for each **role**, such as \`editor_1\`, \`editor_2\` and \`reviewer\`. Every line starts from the
document's \`initial\`. Editors save in their own lines, and the deciding role merges their work and saves the **final**.

## Three rules

1. Send \`Authorization: Bearer TOKEN\` and \`Accept: application/hal+json\`. To get a token, submit the form of the root's
   \`rec:sign-in\` with \`name\` and \`password\`; the reply has \`token\`.
2. Start at the root and follow \`_links\`. Never build a URI, since only the root's is promised. A link marked \`templated\`
   is a URI Template (RFC 6570): fill in the variables that you need and leave out the rest. To read what a \`rec:\` relation
   means, put its name in the \`curies\` link. \`profile\` describes the resource.
3. Write through \`_templates\`, which lists exactly what you may do now. The main form is \`default\`. Send a JSON object to
   its \`target\` with its \`method\`: each of its \`properties\` that has a \`value\`, with your own values on top.

## Work through the queue

A document takes two requests.

1. Submit the root's form \`claim\`, with \`schema\` if you are to keep to one. It answers with the next line that waits for you and that
   nobody else holds, or with 204 when there is none. \`describedby\` leads to the JSON Schema that the line's \`content\` must meet.
   If the line was \`sentBack\`, \`reason\` says why.
2. Submit the line's form \`patch\`. Its \`patch\` is a JSON Merge Patch (an object) or a JSON Patch (an array).
   The reply has the next \`claim\`.

\`\`\`json
{ "head": "the form's own value", "patch": { "x": 49 }, "message": "Count again", "final": true }
\`\`\`

Claiming again gives the same line until you finish it, or submit its \`skip\` or \`release\`. A claim lapses, by default after 30 minutes.
A line that waits for review has the number of its \`conflicts\`, and \`rec:merge\` in place of \`patch\`: see Review.
The root's \`rec:work\` lists all that waits for you, with its \`count\`.

These replies are in the view \`brief\`, which has only the content and the next steps; \`self\` leads to the whole. Any read or write
can ask for it with the variable \`view=brief\`, or with \`Accept: application/hal+json; profile=brief\`.

## Find a document

From the root: \`rec:schemas\` → \`rec:find\` with the schema's \`name\` → \`rec:documents\` → \`rec:find\` with the document's \`name\`.
\`rec:find\` redirects to the item.

A list has its items in \`_embedded.item\`, and \`next\` while there are more. Items are summaries: follow \`self\` for content
and forms. \`search\` filters a list, and its \`view=detail\` adds each item's \`content\`.

Lists of documents, exports and \`accept\` take \`where\`: a JSON Pointer, one of \`eq ne lt le gt ge has\`, and a JSON value, as in
\`/category eq "billing"\`. Repeat it for several conditions, which must all hold.

## Save

From the document: \`rec:lines\` → \`rec:find\` with your role as \`name\`. Your lines have \`"own": true\`. The line's \`content\` is its
newest revision's, and \`describedby\` leads to the JSON Schema that it must meet. Submit the line's \`default\` form:

\`\`\`json
{ "head": "the form's own value", "content": { "x": 49, "y": true }, "message": "Count again", "final": false }
\`\`\`

- \`content\` is the whole document, not a patch. Or send its source as a string in \`text\`; \`content\` wins over it.
- \`head\` says which revision you built on. Send the one that came with the content that you read.
- The answer is 201 with the new revision, whose \`default\` form makes the next save.
- \`"final": true\` ends your work. The line then takes no saves until its \`reopen\` form is submitted.
- The line's \`validate\` form checks content without saving it.
- For a small change, use the form \`patch\`. Or GET the line's \`rec:content\`, and PATCH it with its \`ETag\` in \`If-Match\`, as
  \`application/json-patch+json\` or \`application/merge-patch+json\`.

## Review

A revision's \`rec:diff\` lists its \`changes\`. On the deciding role's line, \`rec:merge\` combines the other lines' newest revisions.
Its \`content\` is the result so far. Each of its \`conflicts\` has a \`pointer\`, and \`sides\` that each have a \`choice\` and a \`value\`.
Settle them all in its \`default\` form:

\`\`\`json
{ "head": "the form's own value", "resolutions": { "/x": { "choice": "editor_1" }, "/y": { "value": 7 } }, "final": true }
\`\`\`

The document then has \`rec:final\`, and its \`content\` is that final.

The schema's form \`accept\` finalises every ready document whose merge has no conflict and is valid. It answers with the counts
\`accepted\` and \`left\`, and with \`"dryRun": true\` it only counts.

## Agreement

A schema's \`rec:agreement\` compares the editors' finals. \`documents\` counts those that both editors have finished. Each of its \`fields\`
has a \`pointer\`, the share of equal values as \`agreement\`, Cohen's \`kappa\` and Krippendorff's \`alpha\`. \`rec:disagreements\` has a link for
each field in which they differ, named by its pointer, to those documents. The schema's \`rec:progress\` counts each person's lines.

## Import and export

An administrator submits the form \`import\` of a schema's \`rec:documents\`. \`text\` holds the records, as JSON Lines or as a JSON array.
\`name\` and \`content\` are JSON Pointers into each record; without \`content\` the whole record is taken.

\`\`\`json
{ "text": "[{\\"id\\": \\"t-1\\", \\"body\\": {\\"x\\": 1, \\"y\\": true}}]", "name": "/id", "content": "/body", "dryRun": false }
\`\`\`

The answer is 200 even if records fail, so read \`created\`, \`unchanged\`, \`failed\` and \`failures\`. Sending it again makes nothing twice.

The schema's \`rec:export\` gives the finals as JSON Lines of \`name\` and \`content\`, with \`Accept: application/x-ndjson\`, or as \`text/csv\`.
With the variable \`role\` it gives that role's newest work instead.

## Long work

With \`Prefer: respond-async\`, an import, a migration and \`accept\` answer 202 with a job. Read its \`self\` until \`status\` is no longer
\`running\`. \`result\` is then the report, or \`problem\` says why it \`failed\`. Its form \`cancel\` stops it, and what is done stays done.

## Read what is published

A schema's \`rec:published\` lists each document's last final, which stays while the team works on. An item's \`rec:content\` is its bare JSON,
with \`Accept: application/json\`. The list's \`rec:changes\` gives what was published or removed since you read it, and a
new \`rec:changes\` for next time.

## Set up, as an administrator

| To add | Submit the \`default\` form of | With |
|---|---|---|
| a schema | the root's \`rec:schemas\` | \`name\`, \`content\` |
| a document | the schema's \`rec:documents\` | \`name\`, \`content\` |
| a user | the root's \`rec:users\` | \`name\`, \`password\` |
| a role for a user | the schema's \`rec:assignments\` | \`user\`, \`role\` |

## When a request is refused

The body says why in \`detail\` (RFC 9457), and its links and forms lead on.

| Status | Meaning | Do this |
|---|---|---|
| 401 | The token is missing or has ended. | Sign in again. |
| 403, 404 | You may not do it, or may not see it. | Use only what links and forms offer. |
| 409, 412 | Somebody saved first, or the name is taken. | After a save, follow \`rec:merge\` and submit its form with your \`content\`: the two are combined. After a \`patch\`, read the line again and patch that. |
| 410 | It was withdrawn. | Submit \`restore\`, if it is offered. |
| 422 | The input is not valid. | Correct each of the \`errors\` at its \`pointer\`, and send it again. |
| 428 | The save did not say what it builds on. | Send \`head\`. |
| 429, 503 | The server is busy. | Wait for \`Retry-After\`. |

Send a new \`Idempotency-Key\` with each write, and the same one when you repeat it: it is then never made twice.
To hear of others' work, GET the root's \`rec:events\` as \`text/event-stream\`.
`;
