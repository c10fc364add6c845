import { render } from 'preact';
import { App } from './shell/app.tsx';
import { restorePreferences } from './shell/preferences.ts';

void restorePreferences().finally(() =>
  render(<App />, document.body.appendChild(document.createElement('div'))),
);
