import { t } from '../../../language/phrase.ts';
import type { Representation } from '../../resources/kit/representation.ts';
import type { Written } from '../../resources/kit/resource.ts';
import type { Format, Scene } from '../format.ts';
import { linkIn, withQuery } from './addresses.ts';
import { dataOf, isDocumentation, linkedTitle } from './content.ts';
import { facts, prose } from './data.ts';
import { formList, htmlForm, placedForms } from './forms.ts';
import { framed, headersFor } from './frame.ts';
import { downloads, linkList } from './links.ts';
import { markup, type Piece } from './markup.ts';
import { refusalPage } from './refusal.ts';

const fragments = ['summary', 'detail', 'form'] as const;

async function fragment(
  name: (typeof fragments)[number],
  shown: Representation,
  scene: Scene,
): Promise<Piece> {
  const { call } = scene;
  if (name === 'form') return placedForms(shown).map((one) => one.name === 'default' && htmlForm(call, one));
  const self = linkIn(shown, 'self')?.href ?? '';
  const needsLess = name === 'summary' && !call.resources.get(shown.kind)?.isCollection;
  const part = needsLess ? await scene.visit(withQuery(self, { view: 'summary' })) : shown;
  const links = name === 'detail' && linkList(call, part);
  return markup`<article><h1>${linkedTitle(call, part)}</h1>${dataOf(call, part)}${links}</article>`;
}

function page(shown: Representation, scene: Scene): Promise<Written> {
  const { call, saidOnce = {} } = scene;
  const state = Object.fromEntries(
    Object.entries(shown.state).filter(([name]) => saidOnce[name] === undefined),
  );
  const news = facts(call, saidOnce);
  const body = [
    news &&
      markup`<div class="notice" role="status"><p>${call.say(t`Done. This answer is shown only once.`)}</p>${news}</div>`,
    dataOf(call, { ...shown, state }),
    !isDocumentation(call, shown) && formList(call, placedForms(shown)),
  ];
  const links = linkList(call, shown);
  if (markup`${body}`.text) return framed(scene, shown, body, [links, downloads(call, shown)]);
  // Its links are all that it has, so they take the middle.
  const about = prose(call.resources.get(shown.kind)?.about ?? '');
  return framed(scene, shown, markup`<div class="card">${about}${links}</div>`, downloads(call, shown));
}

/** A page for any resource, with real forms and no script. */
export const explorer: Format = {
  name: 'html',
  title: t`Web page`,
  mediaTypes: ['text/html'],
  suits: () => true,
  async write(shown, scene) {
    const name = scene.call.query.choice('fragment', fragments);
    return name
      ? { body: markup`${await fragment(name, shown, scene)}`.text, headers: headersFor(false) }
      : page(shown, scene);
  },
  problem: { mediaType: 'text/html', write: refusalPage },
};
