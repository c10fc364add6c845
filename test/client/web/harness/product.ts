/** A made-up catalogue entry, whose schema uses most of what the form can draw. */
export const schema = {
  title: 'Product',
  description: 'An entry in a made-up shop’s catalogue.',
  type: 'object',
  required: ['name', 'price'],
  allOf: [{ properties: { status: { title: 'Status', enum: ['draft', 'on sale', 'retired'] } } }],
  properties: {
    id: { type: 'integer', title: 'Stock number', readOnly: true, 'x-protected': true },
    name: { type: 'string', title: 'Name', description: 'As it appears on the shelf.' },
    price: { type: 'number', title: 'Price' },
    note: { type: ['string', 'null'], title: 'Note' },
    cost: { type: 'number', 'x-hidden': true },
    tags: { type: 'array', title: 'Tags', items: { type: 'string' } },
    stock: { type: 'object', title: 'Stock', additionalProperties: { type: 'integer' } },
    shape: { title: 'Shape', oneOf: [{ $ref: '#/$defs/round' }, { $ref: '#/$defs/box' }] },
    part: { $ref: '#/$defs/part' },
  },
  $defs: {
    round: {
      title: 'Round',
      required: ['kind', 'radius'],
      properties: { kind: { const: 'round' }, radius: { type: 'number' } },
    },
    box: {
      title: 'Box',
      required: ['kind', 'width'],
      properties: { kind: { const: 'box' }, width: { type: 'number', minimum: 1 } },
    },
    part: {
      title: 'Part',
      type: 'object',
      properties: {
        label: { type: 'string', default: 'Unnamed' },
        spare: { type: 'boolean' },
        part: { $ref: '#/$defs/part' },
      },
    },
  },
};

export const text = `{
  "name": "Caf\\u00e9 teapot",
  "id": 9007199254740993,
  "price": 24.50,
  "cost": 7.77,
  "status": "draft",
  "note": null,
  "tags": ["kitchen", "gift"],
  "stock": {
    "20": 4,
    "3": 1e2
  },
  "shape": { "kind": "round", "radius": 8 },
  "__proto__": "kept"
}
`;
