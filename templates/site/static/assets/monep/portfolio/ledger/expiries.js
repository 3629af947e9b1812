// Expiries against days, both as ISO text: the twin of ledger/expiries.py. An expiry may be a whole month.

export const hasExpired = (expiry, day) => expiry < day.slice(0, expiry.length);

export const sameExpiry = (one, other) => one.startsWith(other) || other.startsWith(one);
