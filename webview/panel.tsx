import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InspectState, NamedBytes, Scene } from '../src/panel/protocol';
import { InspectView, NothingToInspect } from './inspect/InspectView';
import { ReceiveView } from './receive/ReceiveView';
import { NothingToSend, SendView } from './send/SendView';
import { host, listeners, vscodePlatform } from './shared/host';

type View = Scene['view'];

const TITLES: Readonly<Record<View, string>> = { inspect: 'Inspect', send: 'Send', receive: 'Receive' };
const VIEWS = Object.keys(TITLES) as View[];

function App(): JSX.Element | null {
  const [view, setView] = useState<View>();
  const [isVisible, setVisible] = useState(true);
  const [file, setFile] = useState<NamedBytes>();
  const [inspected, setInspected] = useState<InspectState>();

  useEffect(() => {
    listeners.setVisible = setVisible;
    listeners.show = (scene) => {
      setView(scene.view);
      if (scene.view === 'send') setFile(scene.file);
      if (scene.view === 'inspect' && scene.state) setInspected(scene.state);
    };
    void host.ready();
  }, []);
  if (!view) return null;

  // All three stay mounted, so that a transfer goes on where it was after a look at another tab.
  const contents: Record<View, JSX.Element> = {
    inspect: inspected ? <InspectView state={inspected} onState={setInspected} /> : <NothingToInspect />,
    send: file ? <SendView file={file} isVisible={isVisible && view === 'send'} /> : <NothingToSend onFile={setFile} />,
    receive: <ReceiveView platform={vscodePlatform} />,
  };
  const moveByArrow = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = VIEWS.at((VIEWS.indexOf(view) + step) % VIEWS.length)!;
    setView(next);
    document.getElementById(`${next}-tab`)!.focus();
  };
  return (
    <main class="app">
      <div class="tabs" role="tablist" aria-label="Decant" onKeyDown={moveByArrow}>
        {VIEWS.map((name) => (
          <button
            key={name}
            id={`${name}-tab`}
            role="tab"
            aria-selected={name === view}
            tabIndex={name === view ? 0 : -1}
            onClick={() => setView(name)}
          >
            {TITLES[name]}
          </button>
        ))}
      </div>
      {VIEWS.map((name) => (
        <div key={name} class="view" role="tabpanel" aria-labelledby={`${name}-tab`} hidden={name !== view}>
          {contents[name]}
        </div>
      ))}
    </main>
  );
}

render(<App />, document.getElementById('app')!);
