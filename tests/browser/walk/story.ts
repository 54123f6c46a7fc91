/** What the person did, step by step, for whoever has to understand a failure. */
export class Story {
  private steps: { kind: string; lines: string[]; ms: number }[] = [];
  private opening: string[] = [];

  get length() {
    return this.steps.length;
  }

  async during(kind: string, take: () => Promise<void>) {
    const step = { kind, lines: [], ms: Date.now() };
    this.steps.push(step);
    await take();
    step.ms = Date.now() - step.ms;
  }

  tell(words: string) {
    (this.steps.at(-1)?.lines ?? this.opening).push(words);
  }

  toString() {
    const indented = (lines: string[]) => lines.map((line) => `       ${line}`);
    const steps = this.steps.flatMap(({ kind, lines }, index) => [
      `${String(index + 1).padStart(4)}. ${kind}`,
      ...indented(lines),
    ]);
    return [...indented(this.opening), ...steps].join('\n');
  }

  /** How often each kind of step was taken, and the seconds that it took in all. */
  tally() {
    const kinds = [...new Set(this.steps.map(({ kind }) => kind))].sort();
    const line = (kind: string) => {
      const taken = this.steps.filter((step) => step.kind === kind);
      const seconds = taken.reduce((sum, { ms }) => sum + ms / 1000, 0);
      return `${kind} ${taken.length} (${seconds.toFixed(1)} s)`;
    };
    return kinds.map(line).join(', ');
  }
}
