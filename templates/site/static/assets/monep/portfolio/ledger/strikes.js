// Whether a strike looks like one that was listed: the twin of the start of ledger/strikes.py.
import { exact } from "../exact.js";

const STEPS = ["0.01", "0.02", "0.05", "0.1", "0.2", "0.25", "0.5"].map(exact);
const LEPO = exact("0.01");

/** Whether an exchange might well list it, whatever the class. */
export function isRound(strike) {
  const counts = STEPS.map((step) => strike.over(step));
  return counts.at(-1).isWhole || counts.some((count) => count.isWhole && count.top <= 100n);
}

export const isOnGrid = (strike, grid) => !LEPO.isBelow(strike) || strike.over(exact(grid)).isWhole;
