// The components that every screen needs. `editor/` and `forms/` stay out, so that they are fetched on demand.
import './components.css';

export { Badge, type Tone } from './badge.tsx';
export { Button, IconButton } from './button.tsx';
export { ColumnValues } from './column-values.tsx';
export { Dialog } from './dialog.tsx';
export { errorMessage, isUnreachable, toastFailure } from './error-messages.ts';
export { Checkbox, Field } from './field.tsx';
export { ChoiceFilter, NameFilter, queryParam, StatusFilter } from './filters.tsx';
export { Icon } from './icon.tsx';
export { lazy } from './lazy.tsx';
export { type List, Paged, useList } from './list.tsx';
export { Loaded } from './loaded.tsx';
export {
  Byline,
  DocumentMetadata,
  SchemaMetadata,
  StatusBadge,
  statuses,
  statusOf,
  Time,
} from './metadata.tsx';
export { LinkTabs, Page } from './page.tsx';
export { Pager, usePages } from './pager.tsx';
export { Section } from './section.tsx';
export { EmptyState, Notice } from './states.tsx';
export { Tabs } from './tabs.tsx';
export { toast, toastNotes, Toasts } from './toast.tsx';
