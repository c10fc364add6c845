import './parts.css';

export { explain, isUnreachable, sentenceFor, toastFailure } from './failure.ts';
export { FilterBox, type List, Paged, useList } from './list.tsx';
export { Failed, Loaded } from './loaded.tsx';
export { Byline, StatusBadge, statuses, statusOf, Time } from './marks.tsx';
export { LinkTabs, Page } from './page.tsx';
export { useAction } from './use-action.ts';
export { type Load, useLoad } from './use-load.ts';
