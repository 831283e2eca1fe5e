/** Retries until `attempt` neither throws nor gives false or null, and gives what it gave. */
export async function eventually(attempt, timeout = 20_000) {
  for (const deadline = Date.now() + timeout; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      const result = await attempt();
      if (result === false || result === null) throw new Error(`This never came true: ${attempt}`);
      return result;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
