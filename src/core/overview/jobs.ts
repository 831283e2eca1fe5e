export { listFile } from './files';
export { listValues } from './listing';
export { findProblems } from './problems';
export { carryBack } from './view/carry-back';
export { openView } from './view/view';
