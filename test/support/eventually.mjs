/** Retries until `attempt` gives something truthy, and gives that. */
export async function eventually(attempt, timeout = 20_000) {
  for (const deadline = Date.now() + timeout; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      const result = await attempt();
      if (!result) throw new Error(`This never came true: ${attempt}`);
      return result;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Retries steps or assertions until they throw nothing. */
export async function untilItPasses(steps, timeout) {
  await eventually(async () => (await steps()) !== false, timeout);
}
