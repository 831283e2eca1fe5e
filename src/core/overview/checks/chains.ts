import { equal } from '../../bytes/arrays';
import { identityOf } from '../../codecs/credential';
import { type Outcome, verifyCertificate } from '../../crypto/signatures';
import { type Bundle, bundlesOf, type Member } from './bundles';
import type { Check, CheckedDocument, Fix, Remark } from './check';
import { certificatesOf } from './key-pairs';

// A chain is one leaf with its issuers. Only signatures are checked: nothing here says that any of them is trusted.

/** More are a store of authorities into which a leaf has strayed. */
const LONGEST_CHAIN = 8;

interface Findings {
  order?: Remark[];
  signature?: Remark[];
}

const judged = new WeakMap<Bundle, Promise<Findings>>();

function remarksOf(kind: keyof Findings): Check['run'] {
  return async (document: CheckedDocument) => {
    const findingsOf = (bundle: Bundle): Promise<Findings> =>
      judged.get(bundle) ?? judged.set(bundle, judge(bundle)).get(bundle)!;
    return (await Promise.all(bundlesOf(document).map(findingsOf))).flatMap((findings) => findings[kind] ?? []);
  };
}

export const chainOrder: Check = {
  code: 'chain-order',
  title: 'A chain of certificates is out of order',
  level: 'problem',
  run: remarksOf('order'),
};

export const chainSignature: Check = {
  code: 'chain-signature',
  title: 'A certificate of a chain is not signed by the next',
  level: 'problem',
  run: remarksOf('signature'),
};

const isSignedBy = (member: Member, issuer: Member): Promise<Outcome> =>
  verifyCertificate(member.certificate!, issuer.key);

async function judge(bundle: Bundle): Promise<Findings> {
  const all = certificatesOf(bundle);
  if (all.length > LONGEST_CHAIN) return {};
  // Tools that join files often repeat a certificate, and clients pass over that.
  const chain = all.filter(
    (member, i) => all.findIndex((other) => equal(other.certificate!.der, member.certificate!.der)) === i,
  );
  const [leaf, ...otherLeaves] = chain.filter(
    ({ certificate }) => !certificate!.isAuthority && !certificate!.isSelfIssued,
  );
  if (!leaf || otherLeaves.length > 0 || chain.length < 2) return {};

  const links = await Promise.all(chain.slice(1).map((issuer, i) => isSignedBy(chain[i], issuer)));
  if (leaf === chain[0] && !links.includes('invalid')) {
    const isChecked = !links.includes('not checked');
    const message = isChecked
      ? 'Each certificate is signed by the next.'
      : 'The signatures of this chain are not checked.';
    return { signature: [{ ...leaf.place, isConfirmation: true, message }] };
  }
  const ordered = await inOrder(leaf, chain);
  if (ordered) {
    const message = 'The chain is out of order. The leaf comes first, and each certificate is signed by the next.';
    return {
      order: [
        { ...chain[0].place, message, fixes: chain.length === all.length ? reordering(bundle, chain, ordered) : [] },
      ],
    };
  }
  const broken = chain.find((member, i) => links[i] === 'invalid' && !areCrossSigned(member, chain[i + 1]));
  if (leaf !== chain[0] || !broken) return {};
  const message = `Certificate ${all.indexOf(broken) + 1} of ${all.length} is not signed by the next one.`;
  return { signature: [{ ...broken.place, message }] };
}

/** One authority, vouched for by two others. A client takes the one that leads to a root of its own. */
const areCrossSigned = ({ key: first }: Member, { key: second }: Member): boolean =>
  !!first && !!second && identityOf(first) === identityOf(second);

/** Nothing, if no order makes one chain of them all. */
async function inOrder(leaf: Member, chain: readonly Member[]): Promise<Member[] | undefined> {
  const ordered = [leaf];
  for (let rest = chain.filter((member) => member !== leaf); rest.length > 0;) {
    const outcomes = await Promise.all(rest.map((issuer) => isSignedBy(ordered.at(-1)!, issuer)));
    const issuers = rest.filter((_, i) => outcomes[i] === 'valid');
    // A root that another has signed too comes twice, and its own copy ends the chain.
    const next = issuers.find(({ certificate }) => !certificate!.isSelfIssued) ?? issuers.at(0);
    if (!next) return undefined;
    ordered.push(next);
    rest = rest.filter((member) => member !== next);
  }
  return ordered;
}

function reordering({ text, carry }: Bundle, chain: readonly Member[], ordered: readonly Member[]): Fix[] {
  if (!chain.every(({ block }) => block)) return [];
  const edits = carry(
    chain.map(({ block }, i) => ({ ...block!, text: text.slice(ordered[i].block!.start, ordered[i].block!.end) })),
  );
  return edits ? [{ title: 'Put the chain in order', edits }] : [];
}
