import type { Field } from '../../model';
import { readAny } from '../asn1/any';
import { ANY, type Der } from '../asn1/reader';
import { SEQUENCE, SET } from '../asn1/tags';
import { listOf } from '../describing';
import { type Extensions, readExtensions } from './extensions';

/** The attributes of PKCS #9. Any extensions that they ask for go in `requested`. */
export function readAttributes(der: Der, name: string, tag: number, requested?: Extensions): Field {
  const readAttribute = (attribute: Field): void => {
    const { known, label } = der.oid('Id');
    attribute.name = label;
    der.within(SET, () => {
      if (known === 'extensionRequest' || known === 'msExtensionRequest')
        der.each(() => readExtensions(der, requested));
      else if (known === 'challengePassword') der.each(() => der.secret('Value', ANY));
      else {
        const values = der.each(() => readAny(der, 'Value'));
        if (values.every(({ value }) => value !== undefined)) attribute.summary = listOf(values);
      }
    });
  };
  return der.element(name, tag, () => der.each(() => der.element('Attribute', SEQUENCE, readAttribute)));
}
