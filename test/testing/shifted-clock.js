// Preloaded into a process, it moves the wall clock on by SHIFT_HOURS.
const shiftMs = Number(process.env.SHIFT_HOURS) * 3_600_000;
const now = Date.now;

Date.now = () => now() + shiftMs;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length > 0 ? args : [Date.now()], newTarget),
});
