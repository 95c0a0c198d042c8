using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;
using static HsCheck.Sentences.Writing;

namespace HsCheck.Sentences;

/// <summary>Rewrites formulas into ones that are at least as hard to meet, and that mean the same on every kind of run.</summary>
internal static class Strengthening
{
    /// <summary>With the worst value in place of some atoms, and without any bound in time.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="isUnknown">Whether nothing is known of an atom.</param>
    /// <param name="hasOwnTimes">Whether states may last any time, as the rows of a recording do.</param>
    public static Formula Of(Formula formula, Func<MeasureComparison, bool> isUnknown, bool hasOwnTimes)
    {
        var known = new Dictionary<Claim, Formula>();
        HashSet<Formula> doubtful = [];
        formula.Map(intoAtoms: true, Noted);
        return Harder(new Claim(formula, true));

        Formula Noted(Formula node)
        {
            if (node.Operands.Any(doubtful.Contains) || IsDoubtful(node))
                doubtful.Add(node);
            return node;
        }

        bool IsDoubtful(Formula node) =>
            node is MeasureComparison sums
                ? isUnknown(sums)
                    || (hasOwnTimes && sums.Difference.Measures.Any(each => each.IsTimed || each.Kind == MeasureKind.Avg))
                : hasOwnTimes && node is Temporal { Times: not null } or Sentence { Period.IsSteps: false };

        // Where the result has the claim's value, so has the claim's formula.
        Formula Harder(Claim claim)
        {
            if (!doubtful.Contains(claim.Formula))
                return claim.Formula;
            if (known.TryGetValue(claim, out Formula? harder))
                return harder;
            DeepStack.Check();
            var worst = new Constant(claim.Formula.Origin, !claim.Value);
            return known[claim] = claim.Formula switch
            {
                MeasureComparison or Chain { Connective: Connective.Iff } => worst,
                Sentence sentence when IsDoubtful(sentence) => Harder(new Claim(Untimed(sentence), true)),
                Temporal timed when IsDoubtful(timed) => timed.IsDual == claim.Value
                    ? Harder(claim with { Formula = timed.Within(Bounds.Unbounded) })
                : timed.Times!.Value.Low.Number.Sign == 0 ? Harder(claim.Operands()[^1])
                : worst,
                _ => claim.Formula.With(Array.ConvertAll(claim.Operands(), Harder)),
            };
        }
    }

    /// <summary>LTL on a run that stops, as LTL on endless ones: a letter holds in the states that the run has.</summary>
    public static Formula OnFiniteRuns(Formula formula, Letter isThere)
    {
        Formula stops = And(
            isThere,
            Ltl(TemporalOperator.F, No(isThere)),
            Ltl(TemporalOperator.G, If(No(isThere), Ltl(TemporalOperator.X, No(isThere))))
        );
        return Chain.Of(Connective.Implies, [stops, formula.Map(intoAtoms: false, Relativised)]);

        Formula Relativised(Formula node) =>
            node switch
            {
                Temporal { Operator: TemporalOperator.W, Operands: [var left, var right] } => node.With([
                    Or(No(isThere), left),
                    Or(No(isThere), right),
                ]),
                Temporal { IsPast: false, IsDual: var isDual } => node.With([
                    .. node.Operands[..^1],
                    isDual ? Or(No(isThere), node.Operands[^1]) : And(isThere, node.Operands[^1]),
                ]),
                _ => node,
            };
    }

    /// <summary>The next row may come at once or never, so a deadline may be now, and a period may take in all that follows.</summary>
    private static Sentence Untimed(Sentence sentence)
    {
        Origin place = sentence.Origin;
        var never = new Constant(place, false);
        return sentence switch
        {
            MomentSentence { Timing: Timing.Within or Timing.WithinTheLast } moment => new MomentSentence(
                place,
                moment.Trigger,
                Timing.Now,
                null,
                moment.Operands
            ),
            MomentSentence { Timing: Timing.For } moment => new MomentSentence(
                place,
                moment.Trigger,
                Timing.Until,
                null,
                moment.Operands
            ),
            MomentSentence moment => new MomentSentence(
                place,
                moment.Trigger,
                Timing.Now,
                null,
                [moment.Subject, never, never, moment.Excuse]
            ),

            // A window of events may be empty, and only a limit is sure to hold there.
            StretchSentence { Kind: not StretchKind.Lasts } window when ClaimParts.Of(window.Claim, _ => false).Final is [] =>
                new StretchSentence(place, StretchKind.FromUntil, null, default, [window.Subject, never, window.Claim]),
            _ => new MomentSentence(place, Trigger.Whenever, Timing.Now, null, [sentence.Subject, never, never, never]),
        };
    }
}
