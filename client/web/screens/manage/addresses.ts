import { t, tr } from '../../language.ts';
import { address } from '../../routing/router.ts';

export const manageAddress = (...steps: string[]): string => address(['manage', ...steps]);

export const schemaAddress = (...steps: string[]): string => manageAddress('schemas', ...steps);

export const manageBreadcrumb = () => ({ name: tr(t`Manage`), href: manageAddress() });
