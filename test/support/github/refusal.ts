/** GitHub's "no": an error reply to the App, and an exception to a test that asks the impossible. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly detail?: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }

  get body(): object {
    const errors = this.detail && { errors: [{ code: "custom", message: this.detail }] };
    return { message: this.message, ...errors, status: String(this.status) };
  }
}

export function invalid(detail: string): Refusal {
  return new Refusal(422, "Validation Failed", detail);
}

export function orNotFound<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, "Not Found");
  return value;
}

export function checkBodySize(body: string | null | undefined): void {
  if ([...(body ?? "")].length > 65_536) throw invalid("Body is too long (maximum is 65536 characters)");
}
