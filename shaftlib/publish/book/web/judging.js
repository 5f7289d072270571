// Judging a reply and its steps, as workbook/exercises/answers.py and coaching.py do.
"use strict";

const Judging = (() => {
  /** @typedef {{x: number, rounding: number}} Reply a value, and half of its last typed figure */

  /** @param {string} text */
  const blank = (text) => /^[ .…]*$/.test(text);

  /** @type {(answer: Cards.Numeric, target: number) => number} */
  const room = (answer, target) => answer.absolute || answer.tolerance * Math.abs(target);

  /** @type {(answer: Cards.Numeric, x: number, target: number, times?: number) => boolean} */
  const matches = (answer, x, target, times = 1) =>
    Number.isFinite(target)
      ? Math.abs(x - target) <= times * room(answer, target) * (1 + 1e-9)
      : x === target;

  /**
   * Whether x gives a reply's very digits, with this share of the tolerance spare.
   * @type {(answer: Cards.Numeric, x: number, reply: Reply, share?: number) => boolean}
   */
  function gives(answer, x, reply, share = 0.05) {
    if (!Number.isFinite(x - reply.x)) return x === reply.x;
    const most = room(answer, x);
    return Math.abs(x - reply.x) <= Math.min(share * most + reply.rounding, most);
  }

  /**
   * Half the last figure of a number, as a share of it. Typed decimals keep their zeros.
   * @type {(x: number, typed?: string) => number}
   */
  function lastFigure(x, typed = "") {
    const decimals = /\d*[.,]\d+/.exec(typed)?.[0].replace(/[.,]/, "").replace(/^0+/, "");
    const digits =
      decimals ??
      x
        .toExponential(11)
        .replace(/[-.]|0*e.*/g, "")
        .replace(/0+$/, "");
    return digits ? 0.5 / Number(digits.padEnd(2, "0")) : 0;
  }

  /** @param {string} text */
  const unnamed = (text) => text.replace(Reading.pattern("named"), "");

  /** @type {(answer: Cards.Numeric, text: string) => Reply} */
  function read(answer, text) {
    const typed = unnamed(text);
    const x = Sums.read(typed, answer.kind, (turns) => matches(answer, turns, answer.right));
    const exact = !Number.isFinite(x) || Sums.isSum(typed);
    return { x, rounding: exact ? 0 : Math.abs(x) * lastFigure(Reading.split(typed)[0], typed) };
  }

  /** @type {(variant: Cards.Variant, answer: Cards.Numeric, reply: Reply) => Cards.Verdict} */
  function numeric(variant, answer, reply) {
    const { x } = reply;
    const { right, precision } = answer;
    if (matches(answer, x, right)) return { status: "right", advice: [] };
    const slipped = answer.own.some(([y]) => Math.abs(x - y) <= 1e-9 * Math.abs(x));
    if (Math.abs(x - right) <= reply.rounding * (1 + 1e-9) && !slipped) {
      return Verdicts.wrong("rounded", { precision });
    }
    /** @param {Cards.Slip<number>} slip */
    const distance = ([y]) => (x ? Math.round(1e9 * Math.abs(y / x - 1)) : 0);
    const near = [...answer.own, ...answer.scaled].filter(([y]) => matches(answer, x, y));
    near.sort((a, b) => distance(a) - distance(b));
    // A slip that gives these very digits puts out of mind one that only comes near them.
    for (const share of [0.05, 0.5]) {
      const fitting = near.filter(([y]) => gives(answer, y, reply, share));
      if (fitting.length) return Verdicts.diagnosis(variant, fitting);
    }
    return Verdicts.wrong(matches(answer, x, right, 2) ? "close" : "unknown", { precision });
  }

  /** @type {(variant: Cards.Variant, typed: string, steps: string[]) => Cards.Verdict} */
  function final(variant, typed, steps) {
    const { answer } = variant;
    if (blank(typed)) return { status: "unanswered", advice: [] };
    if (answer.type === "expression") return Expressions.judge(variant, answer, typed);
    return Verdicts.unlessUnreadable("Your answer", typed, () => {
      if (answer.type === "choice") {
        if (typed === answer.right) return { status: "right", advice: [] };
        if (!Object.hasOwn(answer.wrong, typed)) throw new Unreadable("is not one of the letters");
        const { name, told } = variant.slips[answer.wrong[typed]];
        return { status: "wrong", advice: [{ html: told }], mistake: name };
      }
      const reply = read(answer, typed);
      const verdict = numeric(variant, answer, reply);
      if (verdict.status !== "right" || gives(answer, answer.right, reply)) return verdict;
      // It passes, but it may be a slip's value and not the answer's.
      const k = Math.min(...variant.hiding.flatMap(([k, y]) => (gives(answer, y, reply) ? k : [])));
      if (!variant.steps[k] || !blank(steps[k])) return verdict;
      const gaps = {
        step: { html: variant.steps[k].symbol },
        name: { code: variant.steps[k].name },
      };
      return { ...verdict, advice: Verdicts.said("doubtful", gaps) };
    });
  }

  /**
   * Judge the steps that are given, in order, and then the answer.
   * @type {(variant: Cards.Variant, typed: string, given: Record<string, string>) => Cards.Verdict}
   */
  function judge(variant, typed, given) {
    const { said, joined } = Verdicts;
    const texts = variant.steps.map((step) => given[step.name] ?? "");
    /** @type {string[]} */
    const sound = [];
    /** @type {Cards.Piece[]} */
    const symbols = [];
    const soFar = () =>
      sound.length
        ? said(sound.length > 1 ? "all_sound" : "sound", { steps: joined(symbols) })
        : [];
    for (const [k, { name, symbol, unsigned, answer }] of variant.steps.entries()) {
      if (blank(texts[k])) continue;
      const verdict = Verdicts.unlessUnreadable(name, texts[k], () => {
        const reply = read(answer, texts[k]);
        const size = { x: -reply.x, rounding: -reply.x * lastFigure(reply.x) };
        return numeric(variant, answer, unsigned && size.x > 0 ? size : reply);
      });
      if (verdict.status === "wrong") {
        verdict.advice.unshift(...soFar(), ...said("first", { step: { html: symbol } }));
      }
      if (verdict.status !== "right") return { ...verdict, step: name, sound };
      sound.push(name);
      symbols.push({ html: symbol });
    }
    const verdict = final(variant, typed, texts);
    if (verdict.status === "unanswered" && sound.length) verdict.advice = said("go_on");
    if (["wrong", "unanswered"].includes(verdict.status)) verdict.advice.unshift(...soFar());
    return { ...verdict, sound };
  }

  /**
   * All that a card says of a verdict.
   * @type {(variant: Cards.Variant, typed: string, verdict: Cards.Verdict) => Cards.Piece[]}
   */
  function worded({ answer }, typed, { status, advice }) {
    const { said } = Verdicts;
    if (status === "unanswered") return advice.length ? ["✓ ", ...advice] : said("empty");
    const words = [...said(status), " ", ...advice];
    if (answer.type === "choice") return [...said("chosen", { letter: typed }), ...words];
    if (answer.type === "numeric" && Sums.isSum(unnamed(typed))) {
      const { scale, offset, text } = answer.unit;
      try {
        const value = figures((read(answer, typed).x - offset) / scale, 4) + text;
        words.unshift(...said("sum", { value: value.replace("Infinity", "∞") }));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }
    return words;
  }

  return { blank, judge, worded };
})();
