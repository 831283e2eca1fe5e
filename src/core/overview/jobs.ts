export { listFile } from './files';
export { listValues } from './listing';
export { findProblems } from './problems';
export { carryBack } from './view/carry-back';
export { openView } from './view/view';
export { withoutFinalLineFeeds } from './view/line-feeds';
export { formatJson, syntaxFault } from './text-languages';
export { moveToPlainKeys } from './plain-keys/move';
