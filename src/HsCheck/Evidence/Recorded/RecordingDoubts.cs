using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Doubts;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Evidence.Recorded;

/// <summary>The ways in which a verdict on a recording may mean less than it seems.</summary>
internal sealed class RecordingDoubts(RecordingEngine engine, Property property)
{
    private readonly RecordedRun _recording = engine.Compiler.Recording;

    /// <summary>For the columns that the engine has looked at.</summary>
    public IEnumerable<Warning> OnValues() =>
        (
            from column in engine.Compiler.Expressions.Used
            where !column.Missing.IsEmpty
            select new Warning(
                WarningCodes.MissingValues,
                $"{Names.Cite(column.Name)} has no value in {column.Missing.Count} of {_recording.Count} rows, first in row {_recording.NumberOf(column.Missing.First)}; a letter or a comparison is false there, {(_recording.Time.HasEvents ? "a measure leaves the row out, " : "")}and --fill previous carries values forward"
            )
            {
                Topic = column.Name,
            }
        ).Concat(engine.Compiler.Expressions.Doubts);

    /// <summary>A log often lacks an event, so these are cautions until they are seen to have made a pass empty.</summary>
    public IEnumerable<Warning> OnTracks() =>
        from warning in NoTrack.Find(new RecordingGround(engine), property).Distinct().Take(Limits.WarningsOfAKind)
        where _recording.Count >= engine.Compiler.MinLength
        select warning with
        {
            IsCaution = true,
        };

    public IEnumerable<Warning> OnViolation()
    {
        bool looksAhead = property.Language != Language.Hs || (property.Formula.Shape.Relations & RelationSet.Future) != 0;
        if (looksAhead && engine.Decide(property, Certainty.Surely) is Outcome.Proved)
        {
            yield return new Warning(
                WarningCodes.OpenAtEnd,
                "the recording ends before this is settled: more rows could have mended the violation"
            );
        }
    }

    public IEnumerable<Warning> OnPass() =>
        property.Language == Language.Hs && _recording.Count < engine.Compiler.MinLength
            ?
            [
                new Warning(
                    WarningCodes.LetterNeverHolds,
                    "one row is no strict track, so the formula cannot fail; use --semantics non-strict"
                ),
            ]
            : OutlastedBounds().Take(1).Concat(EmptyWindows().Take(1));

    /// <summary>
    /// A box whose bounds start late says nothing where no row lies within them. That makes the pass empty if the box is all that
    /// is asked.
    /// </summary>
    private IEnumerable<Warning> EmptyWindows()
    {
        foreach (Claim claim in property.Language == Language.Ltl ? new Claim(property.Formula, true).WithHelpers() : [])
        {
            if (
                claim is not { Formula: Temporal box, Boxed: { } body }
                || box is not ({ Times.Low.Number.Sign: > 0 } or { WrittenBounds.Low: > 0 })
            )
            {
                continue;
            }

            Formula impossible = box.With([new Constant(box.Origin, !body.Value)]);
            Formula stricter = property.Formula.Map(intoAtoms: false, node => node == box ? impossible : node);
            if (body.Formula is Constant || engine.Decide(property.With(stricter)) is not Outcome.Proved)
                continue;
            yield return new Warning(
                WarningCodes.NeverTested,
                $"the recording has nothing within the bounds of '{Names.Cut(box.Brief, 100)}' where that matters, so '{Names.Cut(body.Formula.Brief, 100)}' is never put to the test"
            )
            {
                IsCaution = Demand(new Claim(property.Formula, true), claim) != claim,
            };
        }

        // What is left below the leading boxes and premises.
        static Claim Demand(Claim whole, Claim sought) =>
            whole == sought ? whole
            : whole is { Value: true, Formula: Chain { Connective: Connective.Implies } } or { Formula: Not }
                ? Demand(whole.Operands()[^1], sought)
            : whole.Boxed is { } body ? Demand(body, sought)
            : whole;
    }

    /// <summary>
    /// Where a failure needs a stretch that lasts at most so long, a row that lasts longer is in no such stretch.
    /// </summary>
    private IEnumerable<Warning> OutlastedBounds()
    {
        foreach (
            Claim claim in _recording.Time is { Given: null } or { HasEvents: true } || property.Language == Language.Sentence
                ? []
                : new Claim(property.Formula, false).WithHelpers()
        )
        {
            if (claim.Formula is MeasureComparison comparison && RowsPast(comparison, claim.Value) is { IsEmpty: false } rows)
            {
                string lasts = _recording.Time.Spell(_recording.Time.DurationOf(rows.First, rows.First));
                yield return new Warning(
                    WarningCodes.RowOutlastsBound,
                    $"row {_recording.NumberOf(rows.First)} lasts {lasts}, so no stretch with '{Names.Cut(claim.Asserted.Brief, 100)}' has it, nor {rows.Count - 1} more such rows; --every cuts long rows into ticks"
                )
                {
                    Topic = claim.Asserted.Brief,
                };
            }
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
        Rational bound = -engine.Compiler.Measures.ConstantOf(isConstant[true]) / factor;
        bool allowsLonger = comparison.Comparator.Holds(factor.Sign, 0) == value;
        return allowsLonger
            ? null
            : _recording.Time.Durations.Where(
                comparison.Comparator.Holds(0, 0) == value ? Comparator.Greater : Comparator.AtLeast,
                bound
            );
    }
}
