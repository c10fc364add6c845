// Everything here is made up: the shop's tickets, and the labels that its users seem to have given them.
import type { DemoDocument } from './plants.ts';

const topics = {
  delivery: 'Delivery',
  refund: 'Refund',
  billing: 'Billing',
  advice: 'Plant care',
};

type Topic = keyof typeof topics;

export const ticketSchema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Ticket',
  description:
    'A made-up message to a made-up nursery. Two editors each give its topic, unseen by the other.',
  type: 'object',
  required: ['text', 'topic'],
  additionalProperties: false,
  properties: {
    text: { title: 'Message', type: 'string' },
    topic: {
      title: 'Topic',
      oneOf: Object.entries(topics).map(([topic, title]) => ({ const: topic, title })),
    },
  },
};

/** Each ticket's text, then the topics that editor_1, editor_2 and the reviewer have given it so far. */
const tickets: [string, ...Topic[]][] = [
  ['The parcel was due on Monday and has not come.', 'delivery', 'delivery', 'delivery'],
  ['The fern arrived snapped in two. I would like my money back.', 'delivery', 'refund', 'refund'],
  [
    'My order is three weeks late. If it cannot come by Friday, please cancel it and pay me back.',
    'delivery',
    'refund',
  ],
  ['How often should I water the stonecrop?', 'advice', 'advice'],
  ['My card was charged twice. Please return one of the payments.', 'billing', 'refund'],
  ['Could you send the invoice with our company name on it?', 'billing', 'billing'],
  ['The tracking page has shown the same depot for six days.', 'delivery', 'delivery'],
  ['The sage had brown leaves when I opened the box. Will it recover?', 'advice', 'delivery'],
  ['I sent the pots back last month. When will I be paid?', 'refund', 'refund'],
  ['Can the driver leave the box behind the shed?', 'delivery'],
  ['Does the evening bell survive a winter on a balcony?', 'advice'],
  ['The voucher was not taken off my total.'],
  ['Only two of the three reeds were in the box.'],
  ['When is the best time to divide the fern?'],
  ['I ordered the wrong size and have returned it. Please refund me.'],
  ['Why does the invoice show a higher price than the shop did?'],
  ['Do you deliver to the islands?'],
  ['Something is eating the poppy at night. What can I do?'],
  ['Can I pay by bank transfer?'],
  ['None of the seeds came up, and I want my money back.'],
];

const roles = ['editor_1', 'editor_2', 'reviewer'];

export const ticketDocuments: DemoDocument[] = tickets.map(([text, ...given], index) => ({
  name: `ticket-${String(index + 1).padStart(2, '0')}`,
  content: { text },
  saves: roles.flatMap((role, turn) =>
    given[turn] ? { role, message: '', content: { text, topic: given[turn] }, final: true } : [],
  ),
}));
