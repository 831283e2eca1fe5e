import { useEffect, useRef, useState } from 'preact/hooks';
import type { WorkerClient } from '../shared/worker-client';
import type { Frame, StreamFacts } from '../worker/sending';
import type { SimulationView } from '../worker/simulation';

export interface Player {
  frame?: Frame;
  simulation?: SimulationView;
  setSimulation: (simulation: SimulationView) => void;
  forward: () => Promise<void>;
  /** Missing at the oldest frame that is kept. */
  back?: () => void;
}

const KEPT_FRAMES = 200;

/** Steps through one stream, and plays it while `fps` is above zero. */
export function usePlayer(worker: WorkerClient, stream: StreamFacts, fps: number, loss: number): Player {
  const frames = useRef<Frame[]>([]);
  const position = useRef(-1);
  const latest = useRef({ fps, loss });
  latest.current = { fps, loss };
  const [frame, setFrame] = useState<Frame>();
  const [simulation, setSimulation] = useState<SimulationView>();

  const moveTo = (index: number): void => setFrame(frames.current[(position.current = index)]);
  const forward = async (isWanted = (): boolean => true): Promise<void> => {
    if (position.current === frames.current.length - 1) {
      const next = await worker.remote.next(latest.current.loss);
      frames.current.push(next.frame);
      if (frames.current.length > KEPT_FRAMES) position.current -= frames.current.splice(0, 1).length;
      setSimulation(next.simulation);
    }
    // A frame that arrives after Pause waits for the next step.
    if (isWanted()) moveTo(Math.min(position.current + 1, frames.current.length - 1));
  };

  useEffect(() => {
    frames.current = [];
    position.current = -1;
    void forward();
  }, [stream]);

  const isPlaying = fps > 0;
  useEffect(() => {
    let isStopped = !isPlaying;
    void (async () => {
      // Each deadline follows from the last, so the time that a frame takes does not slow the rate.
      for (let due = performance.now(); !isStopped;) {
        due = Math.max(due + 1000 / latest.current.fps, performance.now());
        await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
        if (!isStopped) await forward(() => !isStopped);
      }
    })();
    return () => void (isStopped = true);
  }, [isPlaying]);

  return {
    frame,
    simulation,
    setSimulation,
    forward: () => forward(),
    back: position.current > 0 ? () => moveTo(position.current - 1) : undefined,
  };
}
