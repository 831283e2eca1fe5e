import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InspectState, NamedBytes, Tab } from '../src/panel/protocol';
import { InspectView, NothingToInspect } from './inspect/InspectView';
import { ReceiveView } from './receive/ReceiveView';
import { NothingToSend, SendView } from './send/SendView';
import { host, listeners, store, vscodePlatform } from './shared/host';
import { Tabs } from './shared/Tabs';

const TABS: readonly [Tab, string][] = [
  ['inspect', 'Inspect'],
  ['send', 'Send'],
  ['receive', 'Receive'],
];

function App(): JSX.Element | null {
  const [shown, setShown] = useState<{ tab?: Tab }>();
  const [isVisible, setVisible] = useState(true);
  const [file, setSent] = useState<NamedBytes>();
  const [inspected, setInspected] = useState<InspectState>();

  useEffect(() => {
    Object.assign(listeners, { setVisible, setSent, setInspected });
    listeners.show = (tab) => setShown({ tab });
    listeners.remember = (memo) => store({ memo });
    void host.ready();
  }, []);
  if (!shown) return null;

  const { tab } = shown;
  const inspector = inspected ? <InspectView state={inspected} /> : <NothingToInspect />;
  if (!tab) return <main class="app">{inspector}</main>;

  // All three stay mounted, so that a transfer goes on where it was after a look at another tab.
  const contents: Record<Tab, JSX.Element> = {
    inspect: inspector,
    send: file ? (
      <SendView file={file} isVisible={isVisible && tab === 'send'} />
    ) : (
      <NothingToSend onFile={(chosen) => void host.send(chosen)} />
    ),
    receive: <ReceiveView platform={vscodePlatform} />,
  };
  const pick = (picked: Tab): void => {
    setShown({ tab: picked });
    void host.showTab(picked);
  };
  return (
    <main class="app">
      <Tabs label="Decant" tabs={TABS} current={tab} onPick={pick} />
      {TABS.map(([name]) => (
        <div key={name} class="view" role="tabpanel" aria-labelledby={`${name}-tab`} hidden={name !== tab}>
          {contents[name]}
        </div>
      ))}
    </main>
  );
}

render(<App />, document.getElementById('app')!);
