export const TUNE = { ...JSON.parse(process.env.TUNE ?? "{}") };
