using HsCheck.Collections;
using HsCheck.Engines.Recorded;
using HsCheck.Engines.Runs;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Evidence.Recorded;

/// <summary>The ways in which a verdict on a recording may mean less than it seems.</summary>
internal sealed class RecordingWarnings(RecordingEngine engine, Formula formula)
{
    private readonly Recording _recording = engine.Compiler.Recording;

    /// <summary>For the columns that the engine has looked at.</summary>
    public IEnumerable<Warning> OnValues() =>
        (
            from column in engine.Compiler.Expressions.Used
            where !column.Missing.IsEmpty
            select new Warning(
                WarningCodes.MissingValues,
                $"{Names.Cite(column.Name)} has no value in {column.Missing.Count} of {_recording.Count} rows, first in row {_recording.NumberOf(column.Missing.First)}; a letter or a comparison is false there, and --fill previous carries values forward"
            )
        ).Concat(engine.Compiler.Expressions.Doubts);

    public IEnumerable<Warning> OnViolation()
    {
        bool looksAhead = formula.Language == Language.Ltl || formula.FirstOver(RelationSet.Future) is not null;
        if (looksAhead && engine.Failure(formula, formula.Language, Certainty.Surely) is null)
        {
            yield return new Warning(
                WarningCodes.OpenAtEnd,
                "the recording ends before this is settled: more rows could have mended the violation"
            );
        }
    }

    public IEnumerable<Warning> OnPass() => NeverTried().Concat(OutlastedBounds().Take(1));

    /// <summary>A pass is empty if every conjunct, under its leading boxes, has a premise that is never true.</summary>
    private IEnumerable<Warning> NeverTried()
    {
        if (formula.Language == Language.Hs && _recording.Count < engine.Compiler.MinLength)
        {
            return
            [
                new Warning(
                    WarningCodes.LetterNeverHolds,
                    "one row is no strict track, so the formula cannot fail; use --semantics non-strict"
                ),
            ];
        }

        return PremisesNeverMet(new Claim(formula, true)) is [var first, ..]
            ?
            [
                new Warning(
                    WarningCodes.LetterNeverHolds,
                    $"'{Names.Cut(first.Brief, 100)}' is true nowhere in the recording, so the formula cannot fail"
                ),
            ]
            : [];
    }

    /// <summary>Null if the claim is put to the test somewhere.</summary>
    private List<Formula>? PremisesNeverMet(Claim whole)
    {
        var premises = new List<Formula>();
        foreach (Claim claim in Failures.Conjuncts(whole))
        {
            List<Formula>? own = claim switch
            {
                _ when claim.Always is { } body => PremisesNeverMet(body),
                { Formula: Modality box } when box.IsBox == claim.Value => PremisesNeverMet(claim.Operands()[0]),
                { Value: true, Formula: Chain { Connective: Connective.Implies } implication }
                    when Chain.Of(Connective.And, implication.Operands[..^1]) is var premise && !IsEverTrue(premise) => [premise],
                _ => null,
            };
            if (own is null)
                return null;
            premises.AddRange(own);
        }

        return premises;
    }

    private bool IsEverTrue(Formula premise) =>
        formula.Language == Language.Hs
            ? engine.Earliest(engine.Compiler.Tracks(premise, true)) is not null
            : !engine.Ltl.Where(premise, true).Bits.IsEmpty;

    /// <summary>
    /// Where a failure needs a stretch that lasts at most so long, a row that lasts longer is in no such stretch.
    /// </summary>
    private IEnumerable<Warning> OutlastedBounds()
    {
        var seen = new HashSet<Claim>();
        for (
            var pending = new Stack<Claim>([new Claim(formula, false)]);
            _recording.Time.Given is not null && pending.TryPop(out Claim claim);

        )
        {
            if (!seen.Add(claim))
                continue;
            if (claim.Formula is MeasureComparison comparison && RowsPast(comparison, claim.Value) is { IsEmpty: false } rows)
            {
                string lasts = _recording.Time.Spell(_recording.Time.DurationOf(rows.First, rows.First));
                yield return new Warning(
                    WarningCodes.RowOutlastsBound,
                    $"row {_recording.NumberOf(rows.First)} lasts {lasts}, so no stretch with '{Names.Cut(claim.Asserted.Brief, 100)}' has it, nor {rows.Count - 1} more such rows; --every cuts long rows into ticks"
                );
            }

            Claim[] operands = claim.Formula is Atom and not Sofar ? [] : claim.Operands();
            Array.ForEach(
                claim.Formula is Chain { Connective: Connective.Iff }
                    ? [.. operands, .. operands.Select(operand => operand.Denial)]
                    : operands,
                pending.Push
            );
        }
    }

    private BitSet? RowsPast(MeasureComparison comparison, bool value)
    {
        ILookup<bool, Summand> isConstant = comparison.Difference.Summands.ToLookup(summand => summand.IsConstant);
        if (
            isConstant[false].ToArray()
            is not [{ Measure: { Kind: MeasureKind.Duration, IsLength: true }, Divisor: null, Factor.Sign: not 0 } duration]
        )
        {
            return null;
        }

        Rational factor = engine.Compiler.Measures.FactorOf(duration);
        Rational bound =
            -isConstant[true].Aggregate((Rational)0, (all, summand) => all + engine.Compiler.Measures.FactorOf(summand)) / factor;
        bool allowsLonger = comparison.Comparator.Holds(factor.Sign, 0) == value;
        return allowsLonger
            ? null
            : _recording.Time.Durations.Where(
                comparison.Comparator.Holds(0, 0) == value ? Comparator.Greater : Comparator.AtLeast,
                bound
            );
    }
}
