// Installs the dependencies if they are missing or older than the lock file. It must need none itself.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './processes.mjs';

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json') - 5000) npm(['ci']);
