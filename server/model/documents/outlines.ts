export { lineId } from '../ids.ts';
