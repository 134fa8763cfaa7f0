import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of the build. All of its chunks lie in one folder, so this holds wherever the bundler puts this function. */
export const builtFile = (name: string) => path.join(path.dirname(fileURLToPath(import.meta.url)), name);
