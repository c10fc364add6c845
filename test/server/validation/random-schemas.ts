// Generators of schemas and values for ajv.test.ts. Both draw on a few names, strings and numbers, so that they often meet.
import fc from 'fast-check';

const names = ['a', 'b', 'ab', 'c'];
const name = fc.constantFrom(...names);
const nameList = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
const number = fc.constantFrom(-1, 0, 0.5, 1, 1.5, 2, 3, 4);
const count = fc.nat(3);
const pattern = fc.constantFrom('^a', 'b$', '^.$', '^[bc]+$', '^(a+)+$');
const type = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object');

const scalar = fc.oneof(
  fc.constantFrom(null, true, false),
  number,
  fc.constantFrom('', '😀', '😀😀', 'aaa', '1', ...names),
);
const record = (model) => fc.record(model, { noNullPrototype: true });
const objectOf = (key, member, maxKeys) => fc.dictionary(key, member, { maxKeys, noNullPrototype: true });
const containing = (member) =>
  fc.oneof(scalar, fc.array(member, { maxLength: 4 }), objectOf(name, member, 4));

/** A JSON value, nested up to three levels deep. */
export const randomValue = containing(fc.oneof(scalar, containing(fc.oneof(scalar, containing(scalar)))));

/** Keywords without subschemas. Each entry generates one keyword, or a few that work together. */
function assertions(draft) {
  const bound = (inclusive, exclusive) =>
    draft === 4
      ? [{ [inclusive]: number, [exclusive]: fc.boolean() }]
      : [{ [inclusive]: number }, { [exclusive]: number }];
  return [
    { type },
    { type: fc.uniqueArray(type, { minLength: 2, maxLength: 4 }) },
    { const: containing(scalar) },
    { enum: fc.array(containing(scalar), { minLength: 1, maxLength: 6 }) },
    ...bound('minimum', 'exclusiveMinimum'),
    ...bound('maximum', 'exclusiveMaximum'),
    { multipleOf: fc.constantFrom(0.5, 1, 1.5, 2) },
    ...['Length', 'Items', 'Properties'].flatMap((size) => [
      { [`min${size}`]: count },
      { [`max${size}`]: count },
    ]),
    { pattern },
    { uniqueItems: fc.boolean() },
    { required: nameList },
    { [draft >= 2019 ? 'dependentRequired' : 'dependencies']: objectOf(name, nameList, 2) },
  ];
}

const listOf = (schema) => fc.array(schema, { minLength: 1, maxLength: 3 });

/** Keywords that apply `member` to properties and items. `allOf` keeps a tuple apart from other keywords. */
function memberApplicators(draft, member) {
  const [tuple, rest] = draft === 2020 ? ['prefixItems', 'items'] : ['items', 'additionalItems'];
  const properties = objectOf(name, member, 3);
  const patternProperties = objectOf(pattern, member, 2);
  const others = fc.oneof(member, fc.boolean());
  return [
    { properties },
    { patternProperties },
    { additionalProperties: others },
    { properties, patternProperties, additionalProperties: others },
    { propertyNames: member },
    { items: member },
    { allOf: fc.tuple(record({ [tuple]: listOf(member) })) },
    { allOf: fc.tuple(record({ [tuple]: listOf(member), [rest]: others })) },
  ];
}

/** Keywords that apply `schema` to the same value. */
const inPlaceApplicators = (draft, schema) => [
  { allOf: listOf(schema) },
  { anyOf: listOf(schema) },
  { oneOf: listOf(schema) },
  { not: schema },
  { if: schema, then: schema },
  { if: schema, else: schema },
  { if: schema, then: schema, else: schema },
  { [draft >= 2019 ? 'dependentSchemas' : 'dependencies']: objectOf(name, schema, 2) },
];

/** An unbounded `contains` comes with `minItems`, so that it never decides about an empty array. */
const containsKeywords = (draft, member) => [
  { allOf: fc.tuple(record({ contains: member, minItems: fc.constant(1) })) },
  ...(draft >= 2019 ? [{ contains: member, minContains: count, maxContains: count }] : []),
];

const oneEntryOf = (entries) => fc.oneof(...entries.map(record));
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects.flat()));
const upToThree = (...parts) => merged(fc.array(fc.oneof(...parts), { minLength: 1, maxLength: 3 }));

/** A schema with any keywords but `unevaluated*`. Only members refer to the root, so no reference loops for ever. */
export function randomSchema(draft) {
  const section = draft >= 2019 ? '$defs' : 'definitions';
  const assertion = oneEntryOf(assertions(draft));
  const nested = (depth, references) => {
    if (depth === 0) return upToThree(assertion);
    const subschema = fc.oneof(
      { weight: 8, arbitrary: nested(depth - 1, references) },
      { weight: draft === 4 ? 0 : 1, arbitrary: fc.boolean() },
      ...references.map(($ref) => merged(draft >= 2019 ? assertion : fc.constant({}), fc.constant({ $ref }))),
    );
    const member = fc.oneof({ weight: 8, arbitrary: subschema }, fc.constant({ $ref: '#' }));
    return upToThree(
      assertion,
      oneEntryOf([...memberApplicators(draft, member), ...containsKeywords(draft, member)]),
      oneEntryOf(inPlaceApplicators(draft, subschema)),
    );
  };
  const definitions = record({ shared: nested(1, []) });
  return merged(nested(2, [`#/${section}/shared`]), record({ [section]: definitions }));
}

/** A schema whose `unevaluated*` keywords depend on its other keywords, on `allOf` and on `$ref`. */
export function unevaluatedSchema(draft) {
  const assertion = oneEntryOf(assertions(draft));
  const evaluating = oneEntryOf(memberApplicators(draft, fc.oneof(fc.constant(true), assertion)));
  const rest = fc.oneof(fc.constant(false), assertion);
  const unevaluated = record({ unevaluatedProperties: rest, unevaluatedItems: rest });
  const branch = fc.oneof(upToThree(evaluating), merged(evaluating, unevaluated));
  const inPlace = oneEntryOf([{ allOf: listOf(branch) }, { $ref: fc.constant('#/$defs/shared') }]);
  return merged(upToThree(evaluating, inPlace), unevaluated, record({ $defs: record({ shared: branch }) }));
}

/** A schema whose `unevaluatedProperties` depends on which branches of one conditional keyword pass. */
export function conditionalUnevaluatedSchema() {
  const member = fc.oneof(fc.constant(true), record({ type }));
  const branch = merged(
    record({ properties: objectOf(name, member, 4) }),
    fc.oneof(fc.constant({}), record({ required: nameList })),
  );
  const conditional = oneEntryOf([
    { anyOf: listOf(branch) },
    { oneOf: listOf(branch) },
    { if: record({ required: nameList }), then: branch, else: branch },
    { dependentSchemas: objectOf(name, branch, 1) },
  ]);
  return merged(conditional, fc.constant({ type: 'object', unevaluatedProperties: false }));
}

export const randomObject = objectOf(name, scalar, 2);
