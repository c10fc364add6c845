// Lets threads run from the sources; the build leaves it out. On Node 20, `--import tsx` skips threads.
import { register } from 'tsx/esm/api';

register();
