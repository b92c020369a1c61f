import { Failure } from '../controls/failure.js';
import { Welcome } from '../controls/welcome.js';

export function SignIn({
  refusal,
  onToken,
}: {
  refusal: unknown;
  onToken: (token: string) => void;
}) {
  function submit(event: SubmitEvent) {
    event.preventDefault();
    onToken((new FormData(event.currentTarget as HTMLFormElement).get('token') as string).trim());
  }
  return (
    <Welcome title="Sign in to Fairlead">
      <form class="form" onSubmit={submit}>
        <label class="field">
          Access token
          <input
            name="token"
            type="password"
            autocomplete="current-password"
            pattern="\s*[!-~]+\s*"
            title="Paste the token alone: it has no spaces or accents."
            required
            autofocus
          />
        </label>
        <Failure error={refusal} />
        <button class="primary">Sign in</button>
      </form>
      <p class="muted">
        Whoever runs the daemon makes tokens with <code>fairlead token</code>. Yours is kept until
        this tab closes.
      </p>
    </Welcome>
  );
}
