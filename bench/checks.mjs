// What checking 1,000 TLS Secrets adds to listing them, beside the same comparisons in node:crypto.
import assert from 'node:assert/strict';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { issue, tlsSecret } from '../test/support/certificates.mjs';
import { cpuMs, importSources, median, printTable } from './shared.mjs';

const { surveyValues, runChecks } = await importSources(
  'src/core/overview/listing.ts',
  'src/core/overview/checks/registry.ts',
);

const [SECRETS, RUNS] = [1000, 5];
const issuer = await issue('Sample Issuer', { isAuthority: true });
const leaves = await Promise.all(Array.from({ length: SECRETS }, (_, i) => issue(`host-${i}.example`, { issuer })));

async function cost(job) {
  const before = cpuMs();
  await job();
  return cpuMs() - before;
}

function byNode() {
  for (const { crt, key } of leaves) {
    const leaf = new X509Certificate(crt);
    assert.ok(leaf.checkPrivateKey(createPrivateKey(key)) && leaf.verify(new X509Certificate(issuer.crt).publicKey));
  }
}

const runs = [];
for (let run = 0; run < RUNS; run++) {
  const options = { expiringDays: 30, textLength: 0 };
  const documents = leaves.map(({ crt, key }) => surveyValues(tlsSecret(crt + issuer.crt, key), options).document);
  const ours = await cost(async () => {
    for (const document of documents)
      assert.equal((await runChecks(document)).filter((one) => one.isConfirmation).length, 3);
  });
  runs.push([ours, await cost(byNode)]);
}
const [ours, theirs] = [0, 1].map((i) => median(runs.map((pair) => pair[i])));
printTable(
  ['Work', 'Decant', 'node:crypto', 'Ratio'],
  [
    [
      `Match the key and check the chain of ${SECRETS} Secrets, P-256`,
      `${ours.toFixed(0)} ms`,
      `${theirs.toFixed(0)} ms`,
      `${(ours / theirs).toFixed(1)}×`,
    ],
  ],
);
