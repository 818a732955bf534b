export interface StageTime {
  stage: string;
  seconds: number;
}

/** Does some work, and adds its seconds to those of its stage. */
export async function timeStage<T>(times: StageTime[], stage: string, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  const earlier = times.find((time) => time.stage === stage);
  if (earlier) earlier.seconds += seconds;
  else times.push({ stage, seconds });
  return result;
}
