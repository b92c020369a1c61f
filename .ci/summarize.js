// The last line of .ci/run. A failed step counts as a failure even if no test failed, and so does a
// test that was skipped.
import { readFileSync } from 'node:fs';

const [reportFile, ...failedSteps] = process.argv.slice(2);
const { numPassedTests: passed = 0, numTotalTests: total = 0 } = JSON.parse(
  readFileSync(reportFile, 'utf8') || '{}',
);
const failedTests = total - passed;
const failed =
  failedTests + failedSteps.filter((step) => step !== 'tests' || failedTests === 0).length;

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(', ')}`);
if (failedTests > 0) console.log(`Tests that failed or were skipped: ${failedTests}`);
console.log(`${passed} passed, ${failed} failed, 0 skipped`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
