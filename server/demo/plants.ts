// Everything here is made up: the nursery, its plants, their prices and their codes.

export const plantSchema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Plant',
  description: 'An entry in the catalogue of a made-up nursery.',
  type: 'object',
  required: ['title', 'light', 'heightCm', 'sizes'],
  additionalProperties: false,
  properties: {
    title: { title: 'Title', type: 'string', minLength: 1, maxLength: 60 },
    description: {
      title: 'Description',
      description: 'One or two sentences for the shop.',
      type: 'string',
      maxLength: 400,
    },
    light: { title: 'Light', enum: ['full sun', 'half shade', 'shade'] },
    heightCm: { title: 'Height when grown', description: 'In centimetres.', type: 'integer', minimum: 1 },
    hardy: { title: 'Survives frost', type: 'boolean' },
    tags: { title: 'Tags', type: 'array', items: { type: 'string' }, uniqueItems: true },
    sizes: { title: 'Sizes on sale', type: 'array', minItems: 1, items: { $ref: '#/$defs/size' } },
  },
  $defs: {
    size: {
      title: 'Size',
      type: 'object',
      required: ['id', 'price'],
      properties: {
        id: { title: 'Code', type: 'string', pattern: '^[A-Z][0-9]+$' },
        pot: { title: 'Pot', type: 'string' },
        price: { title: 'Price', type: 'number', minimum: 0, multipleOf: 0.01 },
      },
    },
  },
};

const small = (price: number) => ({ id: 'P9', pot: '9 cm', price });
const large = (price: number) => ({ id: 'C3', pot: '3 litres', price });

const plant = (
  title: string,
  description: string,
  light: string,
  heightCm: number,
  tags: string[],
  price: number,
) => ({
  title,
  description,
  light,
  heightCm,
  hardy: true,
  tags,
  sizes: [small(price), large(price + 7)],
});

const fern = plant(
  'Lantern fern',
  'Arching fronds that turn copper in autum.',
  'shade',
  60,
  ['foliage'],
  4.5,
);
const sage = plant(
  'Harbour sage',
  'Silver leaves and blue spikes all summer.',
  'full sun',
  45,
  ['scented', 'bees'],
  3.75,
);
const poppy = plant(
  'Paper poppy',
  'Pale flowers that last a single day.',
  'full sun',
  70,
  ['cut flower'],
  2.95,
);
const moss = plant(
  'Velvet stonecrop',
  'A low mat for walls and roofs.',
  'full sun',
  8,
  ['ground cover'],
  3.25,
);
const bell = plant('Evening bell', 'Opens at dusk and draws moths.', 'half shade', 90, ['scented'], 5.5);
const reed = plant(
  'Whisper reed',
  'A tall grass for the edge of a pond.',
  'half shade',
  180,
  ['grass', 'water'],
  6,
);

/** A document's first content, then its saves in order. */
export interface DemoDocument {
  name: string;
  content: object;
  saves?: { role: string; message: string; content: object; final?: boolean }[];
}

const fernFixed = { ...fern, description: 'Arching fronds that turn copper in autumn.' };
const sageFirst = { ...sage, tags: [...sage.tags, 'dry soil'] };
const sageSecond = { ...sage, heightCm: 50 };

export const plantDocuments: DemoDocument[] = [
  {
    name: 'lantern-fern',
    content: fern,
    saves: [
      { role: 'editor_1', message: 'Fix a typo', content: fernFixed },
      {
        role: 'editor_2',
        message: 'Add the large tub, and raise the small pot',
        content: { ...fern, sizes: [small(4.95), large(11.5), { id: 'C10', pot: '10 litres', price: 29 }] },
      },
      {
        role: 'editor_1',
        message: 'Measure the mother plants',
        content: {
          ...fernFixed,
          heightCm: 75,
          tags: ['foliage', 'woodland'],
          sizes: [small(4.75), large(11.5)],
        },
        final: true,
      },
      {
        role: 'editor_2',
        message: 'It takes more light than we said',
        content: {
          ...fern,
          light: 'half shade',
          heightCm: 80,
          sizes: [small(4.95), large(11.5), { id: 'C10', pot: '10 litres', price: 29 }],
        },
        final: true,
      },
    ],
  },
  {
    name: 'harbour-sage',
    content: sage,
    saves: [
      { role: 'editor_1', message: 'It likes dry soil', content: sageFirst, final: true },
      { role: 'editor_2', message: 'A little taller', content: sageSecond, final: true },
      { role: 'reviewer', message: 'Take both', content: { ...sageFirst, heightCm: 50 }, final: true },
    ],
  },
  {
    name: 'paper-poppy',
    content: poppy,
    saves: [
      {
        role: 'editor_1',
        message: 'It dies in a hard frost',
        content: { ...poppy, hardy: false },
        final: true,
      },
      {
        role: 'editor_2',
        message: 'Not hardy; bees like it',
        content: { ...poppy, hardy: false, tags: ['cut flower', 'bees'] },
        final: true,
      },
    ],
  },
  {
    name: 'velvet-stonecrop',
    content: moss,
    saves: [
      {
        role: 'editor_1',
        message: 'Mention the flowers',
        content: { ...moss, description: 'A low mat for walls and roofs, with pink stars in June.' },
      },
    ],
  },
  { name: 'evening-bell', content: bell },
  { name: 'whisper-reed', content: reed },
];
