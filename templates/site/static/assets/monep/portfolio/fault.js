/** Why a book, or a line of it, gets no answer. `what` names a sentence of the page, and `values` fill it in. */
export class Fault extends Error {
  constructor(what, values = {}, line = null) {
    super(what);
    Object.assign(this, { what, values, line });
  }
}

/** What `work` gives; or undefined, with its fault added to `faults` at that `place`: a line, and perhaps a column. */
export function attempt(faults, place, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    faults.push(Object.assign(error, place));
    return undefined;
  }
}
