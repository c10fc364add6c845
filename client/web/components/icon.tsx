const circle = 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0';

/** SVG path data for each icon, on a 16 by 16 grid. */
const paths = {
  add: 'M8 3v10M3 8h10',
  alert: `${circle}M8 5v3.5M8 11v.01`,
  check: 'm3 8.5 3.5 3.5L13 4.5',
  clock: `${circle}M8 4.5V8l2.5 1.5`,
  close: 'm4 4 8 8M12 4l-8 8',
  comment: 'M2.5 3h11v8h-6l-3 2.5V11h-2z',
  document: 'M3.5 2h6l3 3v9h-9zM6 8h4M6 11h4',
  down: 'M8 3v10M4 9l4 4 4-4',
  download: 'M8 2v8M5 7l3 3 3-3M3 13.5h10',
  info: `${circle}M8 7.5V11M8 5v.01`,
  left: 'm10 4-4 4 4 4',
  lock: 'M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2',
  merge: 'M4 2v12M4 3c0 4 3 6 8 6M10 6.5 12.5 9 10 11.5',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2',
  right: 'm6 4 4 4-4 4',
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.5 10.5 14 14',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
  undo: 'm5.5 3-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8',
  up: 'M8 13V3M4 7l4-4 4 4',
  upload: 'M8 10V2M5 5l3-3 3 3M3 13.5h10',
  user: 'M10.5 5a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0M3 14c0-5.5 10-5.5 10 0',
};

export type IconName = keyof typeof paths;

/** An icon, hidden from screen readers. Adjacent text or the button's label must carry the meaning. */
export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
