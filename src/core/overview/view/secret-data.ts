import { DEMANDS } from '../../codecs/text/base64/kubernetes';
import { keyOf, type Path, type Scalar } from './syntax';

/** Says of a path whether it is a mapping whose every value Kubernetes wants in Base64. */
export function dataTest(scalars: readonly Pick<Scalar, 'path' | 'value'>[]): (path: Path) => boolean {
  const named = scalars.filter(({ path }) => path.at(-1) === 'kind');
  const kinds = new Map(named.map(({ path, value }) => [keyOf(path.slice(0, -1)), value]));
  // The items of a SecretList need not say what they are.
  const kindAt = (path: Path): string | undefined =>
    kinds.get(keyOf(path)) ??
    (path.at(-2) === 'items' ? kinds.get(keyOf(path.slice(0, -2)))?.replace(/List$/, '') : undefined);
  return (path) => DEMANDS.some(({ kind, key }) => path.at(-1) === key && kindAt(path.slice(0, -1)) === kind);
}
