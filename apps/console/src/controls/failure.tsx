import { describeFailure } from '../live/failures.js';
import { Icon } from './icon.js';

export function Failure({ error, onRetry }: { error: unknown; onRetry?: () => void }) {
  if (error === undefined) return null;
  return (
    <div class="failure" role="alert">
      <Icon name="alert" />
      <p>{describeFailure(error)}</p>
      {onRetry && (
        <button type="button" class="link" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}
