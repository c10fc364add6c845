import { t } from '../../../language/phrase.ts';
import type { Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import type { Format, FormatContext } from '../format.ts';
import { streamingLongList } from '../long-lists.ts';
import { firstLink, withQuery } from './addresses.ts';
import { dataSections, isDocumentation, linkedTitle } from './content.ts';
import { definitionList, renderMarkdown } from './data.ts';
import { formList, htmlForm, pageFormsOf } from './forms.ts';
import { htmlListSyntax } from './jobs.ts';
import { renderPage, securityHeaders } from './page.ts';
import { downloads, linkList } from './links.ts';
import { markup, type Renderable } from './markup.ts';
import { problemPage } from './problem.ts';
import { htmlOf } from './render.ts';
import { singleSignOnButton } from './single-sign-on.ts';

const fragments = ['summary', 'detail', 'form'] as const;

/** Renders part of a page without the layout around it, for `?fragment=`. */
async function fragment(
  name: (typeof fragments)[number],
  representation: Representation,
  context: FormatContext,
): Promise<Renderable> {
  const { request } = context;
  if (name === 'form')
    return pageFormsOf(representation).map(
      (pageForm) => pageForm.name === 'default' && htmlForm(request, pageForm),
    );
  const self = firstLink(representation, 'self')?.href ?? '';
  const needsSummaryView = name === 'summary' && !request.resources.get(representation.kind)?.isCollection;
  const part = needsSummaryView ? await context.load(withQuery(self, { view: 'summary' })) : representation;
  const links = name === 'detail' && linkList(request, part);
  return markup`<article><h1>${linkedTitle(request, part)}</h1>${dataSections(request, part)}${links}</article>`;
}

function page(representation: Representation, context: FormatContext): Promise<ResponseBody> {
  const { request, oneTimeState: oneTimeState = {} } = context;
  const state = Object.fromEntries(
    Object.entries(representation.state).filter(([name]) => oneTimeState[name] === undefined),
  );
  const oneTimeList = definitionList(request, oneTimeState);
  const body = [
    oneTimeList &&
      markup`<div class="notice" role="status"><p>${request.translate(t`Done. This answer is shown only once.`)}</p>${oneTimeList}</div>`,
    dataSections(request, { ...representation, state }),
    singleSignOnButton(request, representation),
    !isDocumentation(request, representation) && formList(request, pageFormsOf(representation)),
  ];
  const links = linkList(request, representation);
  if (markup`${body}`.parts.length > 0)
    return renderPage(context, representation, body, [links, downloads(request, representation)]);
  // A resource with nothing but links shows them in the main column instead of the sidebar.
  const about = renderMarkdown(request.resources.get(representation.kind)?.about ?? '');
  return renderPage(
    context,
    representation,
    markup`<div class="card">${about}${links}</div>`,
    downloads(request, representation),
  );
}

/** The HTML format: a page for any resource, with working forms and no JavaScript. */
export const explorer: Format = {
  name: 'html',
  title: t`Web page`,
  mediaTypes: ['text/html'],
  supports: () => true,
  write: streamingLongList(htmlListSyntax, async (representation, context) => {
    const name = context.request.query.choice('fragment', fragments);
    return name
      ? {
          body: await htmlOf(markup`${await fragment(name, representation, context)}`),
          headers: securityHeaders(false),
        }
      : page(representation, context);
  }),
  problem: { mediaType: 'text/html', write: problemPage },
};
