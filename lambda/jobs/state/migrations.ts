interface SummaryHolder {
  account?: { summary: { needs?: string[]; requiredAssets?: string[] } } | null;
}

/** Format 1 called a summary's required assets `needs`. */
export function fromFormat1(data: SummaryHolder & { children?: SummaryHolder[] }): unknown {
  for (const { account } of [data, ...(data.children ?? [])]) {
    if (account) account.summary.requiredAssets ??= account.summary.needs;
  }
  return data;
}
