import { expect, test } from 'vitest';
import { compareNumbers } from '../../../json/equal.ts';
import { JsonNumber } from '../../../json/value.ts';
import { parseConditions } from '../../../server/model/query/conditions.ts';
import { compareText, fullKeyOf } from '../../../server/model/query/keys.ts';

test('the keys of any two numbers compare as the numbers do', () => {
  const mantissas = ['0', '1', '1.0', '1.05', '1.1', '0.1', '0.12', '9.99', '10', '9007199254740993'];
  const exponents = [
    '',
    'e-1',
    'E+1',
    'e9',
    'e-10',
    'e400',
    'e-400',
    'e9999999999',
    'e-99999999999999999999',
  ];
  const numbers = ['', '-'].flatMap((sign) =>
    mantissas.flatMap((mantissa) => exponents.map((exponent) => new JsonNumber(sign + mantissa + exponent))),
  );
  const keys = numbers.map(fullKeyOf);
  const wrong = numbers.flatMap((a, i) =>
    numbers.filter((b, j) => compareText(keys[i], keys[j]) !== compareNumbers(a, b)).map((b) => [a, b]),
  );
  expect(wrong).toEqual([]);
});

test.each([
  ['/first name eq "a eq b"', '/first name', 'eq'],
  ['/who has pets ne true', '/who has pets', 'ne'],
  ['/a eq has 1', '/a eq', 'has'],
  ['eq [1, 2]', '', 'eq'],
  ['/ ge 1', '/', 'ge'],
])('the condition %s has the pointer "%s"', (text, pointer, operator) => {
  expect(parseConditions([text])).toMatchObject([{ pointer, operator }]);
});
