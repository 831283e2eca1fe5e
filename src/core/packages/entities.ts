export { decodeHTMLAttribute, decodeHTMLStrict, encodeNonAsciiHTML } from 'entities';
