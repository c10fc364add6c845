import './parts.css';

export { explain, isUnreachable, sentenceFor, toastFailure } from './failure.ts';
export { ChoiceFilter, FilterBox, filterNamed, NameFilter, StatusFilter } from './filters.tsx';
export { type List, Paged, useList } from './list.tsx';
export { Loaded } from './loaded.tsx';
export { Byline, DocumentMarks, SchemaMarks, StatusBadge, statuses, statusOf, Time } from './marks.tsx';
export { LinkTabs, Page } from './page.tsx';
export { Section } from './section.tsx';
export { useAction, useSubmission } from './use-action.ts';
export { type Load, useLoad } from './use-load.ts';
