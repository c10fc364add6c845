const ignore = () => undefined;

/** Gives a function that runs tasks in order, no more than `width` at a time. */
export function takingTurns(width = 1): <Result>(task: () => Promise<Result>) => Promise<Result> {
  const lanes: Promise<unknown>[] = [];
  return (task) => {
    const before = lanes.length < width ? undefined : lanes.shift();
    const result = Promise.resolve(before).then(task);
    lanes.push(result.then(ignore, ignore));
    return result;
  };
}
