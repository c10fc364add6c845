import { useApi } from '../api.ts';

export function Account() {
  return <span>{useApi().me.data.name}</span>;
}
