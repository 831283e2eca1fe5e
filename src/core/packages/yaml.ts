export { isAlias, isMap, isScalar, isSeq, parseAllDocuments, stringify } from 'yaml';
