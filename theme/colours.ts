/**
 * The colours of the workbench and the explorer, as CSS declarations for `:root`. Each has a light and a dark
 * value, and text on any surface meets WCAG AA.
 *
 * They are a module and not a stylesheet because the explorer inlines them, and tsc copies no CSS to `dist/`.
 * The workbench gets them at build time, from a plugin in vite.config.js.
 */
export const colours = `
  color-scheme: light dark;

  --page: light-dark(#f7f7f5, #131518);
  --surface: light-dark(#ffffff, #1b1e22);
  --sunken: light-dark(#f1f1ee, #24282d);
  --line: light-dark(#e3e3df, #30353c);
  --line-strong: light-dark(#8d9097, #6c7480);
  --text: light-dark(#1d2025, #e7e9ec);
  --muted: light-dark(#5c616b, #a2a9b4);
  --backdrop: light-dark(#1d202566, #000000a6);

  --accent: light-dark(#2c55c4, #93b1ff);
  --accent-hover: light-dark(#2144a3, #b2c7ff);
  --accent-soft: light-dark(#e9eefc, #222d49);
  --on-accent: light-dark(#ffffff, #0f1833);
  --success: light-dark(#17683c, #7bd69f);
  --success-soft: light-dark(#e4f4e9, #173123);
  --success-mark: light-dark(#b6e6c5, #245237);
  --warning: light-dark(#805200, #ecc06a);
  --warning-soft: light-dark(#fcf2d9, #372c14);
  --danger: light-dark(#b3261e, #ff9d94);
  --danger-soft: light-dark(#fcebe9, #3b1f1e);
  --danger-mark: light-dark(#f7c5c0, #692e2a);

  --code-key: light-dark(#2c4a9e, #a3bcff);
  --code-string: light-dark(#17683c, #8fd6a9);
  --code-number: light-dark(#964400, #f0b37e);
  --code-word: light-dark(#7b36ad, #d3abf5);
`;
