import { t } from '../../../language/phrase.ts';
import type { Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import type { Format, FormatContext } from '../format.ts';
import { linkIn, withQuery } from './addresses.ts';
import { dataOf, isDocumentation, linkedTitle } from './content.ts';
import { facts, prose } from './data.ts';
import { formList, htmlForm, placedForms } from './forms.ts';
import { framed, headersFor } from './frame.ts';
import { downloads, linkList } from './links.ts';
import { markup, type Piece } from './markup.ts';
import { refusalPage } from './problem.ts';

const fragments = ['summary', 'detail', 'form'] as const;

async function fragment(
  name: (typeof fragments)[number],
  shown: Representation,
  context: FormatContext,
): Promise<Piece> {
  const { request } = context;
  if (name === 'form')
    return placedForms(shown).map((one) => one.name === 'default' && htmlForm(request, one));
  const self = linkIn(shown, 'self')?.href ?? '';
  const needsLess = name === 'summary' && !request.resources.get(shown.kind)?.isCollection;
  const part = needsLess ? await context.load(withQuery(self, { view: 'summary' })) : shown;
  const links = name === 'detail' && linkList(request, part);
  return markup`<article><h1>${linkedTitle(request, part)}</h1>${dataOf(request, part)}${links}</article>`;
}

function page(shown: Representation, context: FormatContext): Promise<ResponseBody> {
  const { request, oneTimeState: saidOnce = {} } = context;
  const state = Object.fromEntries(
    Object.entries(shown.state).filter(([name]) => saidOnce[name] === undefined),
  );
  const news = facts(request, saidOnce);
  const body = [
    news &&
      markup`<div class="notice" role="status"><p>${request.translate(t`Done. This answer is shown only once.`)}</p>${news}</div>`,
    dataOf(request, { ...shown, state }),
    !isDocumentation(request, shown) && formList(request, placedForms(shown)),
  ];
  const links = linkList(request, shown);
  if (markup`${body}`.text) return framed(context, shown, body, [links, downloads(request, shown)]);
  // Its links are all that it has, so they take the middle.
  const about = prose(request.resources.get(shown.kind)?.about ?? '');
  return framed(context, shown, markup`<div class="card">${about}${links}</div>`, downloads(request, shown));
}

/** A page for any resource, with real forms and no script. */
export const explorer: Format = {
  name: 'html',
  title: t`Web page`,
  mediaTypes: ['text/html'],
  suits: () => true,
  async write(shown, context) {
    const name = context.request.query.choice('fragment', fragments);
    return name
      ? { body: markup`${await fragment(name, shown, context)}`.text, headers: headersFor(false) }
      : page(shown, context);
  },
  problem: { mediaType: 'text/html', write: refusalPage },
};
