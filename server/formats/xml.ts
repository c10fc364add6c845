import { t } from '../../language/phrase.ts';
import type { Representation } from '../framework/representation.ts';
import type { ResponseBody } from '../framework/resource.ts';
import { isTooLargeForMainThread, runBySize } from '../workers/offload.ts';
import type { Format } from './format.ts';
import { streamingLongList } from './long-lists.ts';
import { packState, sizeOf } from './packing.ts';
import { type PackedRepresentation, type Root, writePacked, writeXml, xmlItems } from './xml-jobs.ts';

const jobsUrl = new URL('./xml-jobs.ts', import.meta.url);

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

const sizeOfWhole = ({ state, embedded, forms }: Representation): number =>
  sizeOf(state) +
  sum(Object.values(embedded).flat().map(sizeOfWhole)) +
  sum(
    Object.values(forms).flatMap(({ fields }) =>
      fields.map(({ value }) => sizeOf(typeof value === 'object' ? value.json : value)),
    ),
  );

const pack = ({ state, links, embedded, forms }: Representation): PackedRepresentation => ({
  state: packState(state),
  links,
  embedded: Object.entries(embedded).map(([rel, all]) => [rel, [all].flat().map(pack)]),
  forms,
});

function write(root: Root, representation: Representation): ResponseBody | Promise<ResponseBody> {
  const size = sizeOfWhole(representation);
  if (!isTooLargeForMainThread(size)) return writeXml(root, representation);
  const bytes = runBySize(size, jobsUrl, writePacked, root, pack(representation));
  return Promise.resolve(bytes).then((body) => ({ body }));
}

export const xml: Format = {
  name: 'xml',
  title: t`XML`,
  mediaTypes: ['application/hal+xml', 'application/xml'],
  supports: () => true,
  write: streamingLongList({ items: xmlItems, separator: '' }, (representation) =>
    write('resource', representation),
  ),
  problem: {
    mediaType: 'application/problem+xml',
    write: (representation) => write('problem', representation),
  },
};
