const ignore = () => undefined;

/** Gives a function that starts each task once the one before has ended. */
export function takingTurns(): <Result>(task: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.then(ignore, ignore);
    return result;
  };
}
