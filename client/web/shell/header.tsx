import { Button } from '../components/index.ts';
import { t, tr } from '../language.ts';
import { address, route } from '../routing/router.ts';
import { AccountMenu } from './account.tsx';
import logo from './logo.svg';

const sections = [
  { name: t`My work`, path: '', screens: ['', 'work'] },
  {
    name: t`Documents`,
    path: 'browse',
    screens: ['browse', 'edit', 'review', 'history', 'table', 'published'],
  },
  { name: t`Manage`, path: 'manage', screens: ['manage', 'start'] },
];

export function Header() {
  const [screen = ''] = route.value.path;
  return (
    <header class="top-bar">
      <span class="skip">
        <Button onClick={() => document.querySelector('main')?.focus()}>{tr(t`Skip to the content`)}</Button>
      </span>
      <a class="brand" href={address([])}>
        <img src={logo} alt="" width={24} height={24} />
        <span>Recension</span>
      </a>
      <nav aria-label={tr(t`Sections`)}>
        {sections.map(({ name, path, screens }) => (
          <a href={address([path])} aria-current={screens.includes(screen) ? 'page' : undefined}>
            {tr(name)}
          </a>
        ))}
      </nav>
      <AccountMenu />
    </header>
  );
}
