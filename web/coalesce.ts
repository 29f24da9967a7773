/**
 * Wraps a refresh so that it starts at once, never overlaps itself, and runs one
 * more time if it was asked for meanwhile, however often.
 */
export function coalesce(refresh: () => Promise<void>): () => void {
  let running = false;
  let wanted = false;
  const request = () => {
    wanted = running;
    if (running) {
      return;
    }
    running = true;
    refresh()
      .catch((error: unknown) => console.error(error))
      .finally(() => {
        running = false;
        if (wanted) {
          request();
        }
      });
  };
  return request;
}
