import { SaxesParser } from 'saxes';
import { request } from '../../support/world.ts';

export const get = (api, url, accept, headers = {}) =>
  request(api, url, { headers: { Accept: accept, ...headers } });

export const typeOf = (response) => response.headers.get('Content-Type')?.split(';')[0];

/** A tree of `{ name, attributes, text, children }`. It throws unless the text is well formed. */
export function readXml(text) {
  const open = [{ text: '', children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    const element = { name, attributes: values, text: '', children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (characters) => (open.at(-1).text += characters));
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0].children[0];
}

export const childNamed = (element, name) => element.children.find((child) => child.name === name);
