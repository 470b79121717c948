/** Settles as `work` does, or with what `otherwise` gives or throws once the time is up. */
export async function withDeadline<T>(
  milliseconds: number,
  work: Promise<T>,
  otherwise: () => T,
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  try {
    return await Promise.race([work, late.then(otherwise)]);
  } finally {
    clearTimeout(timer);
  }
}
