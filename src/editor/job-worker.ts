import { jobs } from '../core/jobs';
import { link, type RpcMessage } from '../core/rpc';

// One script for both hosts: a web worker where there is `self`, and a Node thread elsewhere.

if (typeof self === 'undefined') {
  void import('node:worker_threads').then(({ parentPort }) => {
    parentPort!.on('message', link((message) => parentPort!.postMessage(message), jobs).receive);
  });
} else {
  const { receive } = link((message) => self.postMessage(message), jobs);
  self.onmessage = ({ data }: MessageEvent<RpcMessage>) => receive(data);
}
