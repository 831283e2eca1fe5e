import { receiving } from './receiving';
import { sending } from './sending';
import { serve } from './view';

export type { ViewApi } from './view';
export type WorkerApi = typeof sending & typeof receiving;

serve({ ...sending, ...receiving });
