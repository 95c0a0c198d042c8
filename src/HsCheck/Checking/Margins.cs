using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Sentences;

namespace HsCheck.Checking;

/// <summary>What a sentence bounds, and from which sides.</summary>
/// <param name="Of">The sum.</param>
/// <param name="Tightest">The bound that would just hold, in words; null if none would.</param>
internal sealed record Margin(MeasureSum Of, string? Tightest);

/// <summary>Finds the tightest bound with which a sentence would hold, and the instance that needs it.</summary>
internal static class Margins
{
    /// <exception cref="InputException">The sentence has no bound, or bounds several things.</exception>
    public static Measurement OnModel(PreparedModel prepared, Budget budget)
    {
        Property whole = prepared.Resolve(budget);
        CheckOptions options = prepared.Options with
        {
            Engine = Plan.ForMeasuring(prepared.Model, prepared.Options.Engine, budget),
        };
        (var parts, var every) = (new SentenceParts(prepared.Model, whole, options, budget), TimeAmount.Of(options.Every));
        var axis = new TimeAxis(1, null, every.Unit) { Step = every.Number };
        var warnings = new List<Warning>();
        Measurement? any = null;
        Extreme[] found =
        [
            .. Sentence.In(whole.Formula).Zip(parts.Each).SelectMany(each => ExtremesOf(each.First.Sentence, each.Second)),
        ];
        return Tightest(found, any!, axis, [.. any!.Warnings, .. warnings.Distinct()]);

        IEnumerable<Extreme> ExtremesOf(Sentence sentence, Obligations obligations)
        {
            if (obligations is StretchObligations stretches)
            {
                return
                [
                    .. BoundsOf(sentence, stretches.Parts).Select(each => OfBound(sentence, stretches, each.Part, each.Bound)),
                ];
            }

            Bound wait = WaitOf(sentence);
            var moments = (MomentObligations)obligations;
            Formula fromStart = Writing.Box(Relation.ABar, Writing.Len(sentence.Origin, Comparator.Equal, 1));
            return Take(Writing.And(fromStart, Failure.EndsIn(moments.Unanswered)), null).Shortest is { } unanswered
                ? [new Extreme(sentence, wait, new MeasuredBound(null, unanswered, null))]
                : [new Extreme(sentence, wait, Take(moments.Waits, wait.Measured).Greatest)];
        }

        Extreme OfBound(Sentence sentence, StretchObligations stretches, Formula part, Bound bound)
        {
            bool isLimit = stretches.Parts.Limits.Contains(part);
            bound = sentence is StretchSentence { Kind: StretchKind.Lasts }
                ? bound with
                {
                    Measured = LengthOf(MeasureKind.Duration, sentence),
                }
                : bound;
            Measurement values = Take(isLimit ? stretches.Begun : stretches.Whole, bound.Measured);
            if (
                !isLimit
                && stretches.AllEnd is { } allEnd
                && !bound.Measured.Measures.All(measure => measure.IsLength)
                && Decision.Of(prepared.Model, parts.Part(allEnd, Time.Linear), options, budget).Outcome is Outcome.Refuted
            )
            {
                warnings.Add(
                    new Warning(
                        WarningCodes.StretchMayNotEnd,
                        "this is the bound for the stretches that end, and on some run one never does"
                    )
                );
            }

            return new Extreme(sentence, bound, bound.IsUpper ? values.Greatest : values.Least);
        }

        Measurement Take(Formula tracks, MeasureSum? of) =>
            any = Measurement.Take(
                prepared.Model,
                parts.Part(of is null ? tracks : Writing.And(tracks, Measurement.HasValues(of)), Time.Linear),
                options,
                of,
                budget
            );
    }

    /// <inheritdoc cref="OnModel"/>
    public static Measurement OnRecording(RecordedCase run, CheckOptions options)
    {
        InstanceWalk[] walks = [.. run.Engine.Walks(run.Property.Formula).Select(each => each.Walk)];
        Rows rows = run.Rows(options);
        Extreme[] found =
        [
            .. walks.SelectMany(walk =>
                walk is StretchWalk stretches
                    ? BoundsOf(walk.Sentence, stretches.Parts).Select(each => OfBound(stretches, each.Part, each.Bound))
                    : [OfWaits(WaitOf(walk.Sentence), (MomentWalk)walk)]
            ),
        ];
        return Tightest(found, Measurement.OfRecording, walks[0].Time, [.. run.Warnings()]);

        Extreme OfBound(StretchWalk walk, Formula part, Bound bound)
        {
            if (walk.Sentence is StretchSentence { Kind: StretchKind.InAnyOrMore })
            {
                var all = new RecordingExtremes(
                    new RecordingEngine(walk.Compiler, run.Property),
                    Writing.And(walk.LastsLongEnough, Measurement.HasValues(bound.Measured))
                );
                return new Extreme(
                    walk.Sentence,
                    bound,
                    all.Towards(bound.IsUpper ? 1 : -1, bound.Measured) is var (best, range) ? Over(best, range) : null
                );
            }

            SpanValues values = walk.Measures.ValuesOf(bound.Measured, walk.Spans);
            (Rational Value, int Span)? worst = null;
            foreach (int span in walk.Testing(part))
            {
                walk.Compiler.Budget.Spend(8);
                if (values[span] is { } value && (worst is null || (value - worst.Value.Value).Sign == (bound.IsUpper ? 1 : -1)))
                    worst = (value, span);
            }

            Rational scale = walk is { Time.Given: null, Sentence: StretchSentence { Kind: StretchKind.Lasts } }
                ? walk.Time.Step
                : 1;
            return new Extreme(walk.Sentence, bound, worst is var (most, place) ? Over(most * scale, walk.RowsOf(place)) : null);
        }

        Extreme OfWaits(Bound bound, MomentWalk walk)
        {
            var worst = new Extreme(walk.Sentence, bound, null);
            for (int instance = 0; instance < walk.Moments.Length; instance++)
            {
                walk.Compiler.Budget.Spend(8);
                (int moment, int other) = (
                    walk.Moments[instance],
                    walk.AnswerTo(instance) ?? (walk.LooksBack ? 0 : walk.Time.Count - 1)
                );
                (Rational Length, bool IsExclusive)? wait = walk.WaitOf(instance);
                var own = worst with
                {
                    Value = Over(wait?.Length, new RowRange(Math.Min(moment, other), Math.Max(moment, other))),
                    IsExclusive = wait?.IsExclusive == true,
                };
                worst = own.IsWorseThan(worst) ? own : worst;
            }

            return worst;
        }

        MeasuredBound Over(Rational? value, RowRange range) =>
            new(value, new MeasuredTrack(rows.Over(range), rows.Over(new RowRange(0, range.First)), []), null);
    }

    private static MeasureSum LengthOf(MeasureKind kind, Sentence sentence) =>
        Measuring.SumOf(new Measure(kind), sentence.Origin);

    private static Bound WaitOf(Sentence sentence) =>
        sentence is MomentSentence { Timing: Timing.Within or Timing.WithinTheLast }
            ? new Bound(LengthOf(MeasureKind.Elapsed, sentence), Comparator.AtMost, [])
            : throw NoBound(sentence);

    private static InputException NoBound(Sentence sentence) =>
        sentence.Origin.Error(
            "this sentence has no bound to measure; 'within', 'lasts' and a comparison of measures in a claim have one"
        );

    private static (Formula Part, Bound Bound)[] BoundsOf(Sentence sentence, ClaimParts parts)
    {
        (Formula Part, Bound Bound)[] bounds =
        [
            .. from part in parts.Limits.Concat(parts.Final)
            let bound = Bound.Of(part)
            where bound?.Comparator.IsOrdering() == true
            select (part, bound),
        ];
        return bounds.Select(each => $"{each.Bound.Measured}").Distinct().ToArray() switch
        {
            [] => throw NoBound(sentence),
            [_] => bounds,
            var several => throw sentence.Origin.Error(
                $"this claim bounds {string.Join(" and ", several.Select(Names.Cite))}; measure one at a time"
            ),
        };
    }

    private static Measurement Tightest(Extreme[] found, Measurement like, TimeAxis time, Warning[] warnings)
    {
        (Extreme? least, Extreme? greatest) = (Worst(isUpper: false), Worst(isUpper: true));
        Extreme[] sides = [.. new[] { least, greatest }.OfType<Extreme>()];
        string? words =
            sides is [] || Array.Exists(sides, side => side.Value!.Exact is null)
                ? null
                : string.Join(" and ", sides.Select(side => side.InWords(time)));
        return like.AsMargin(
            new Margin((greatest ?? least ?? found[0]).Bound.Measured, words),
            least?.Value,
            greatest?.Value,
            warnings
        );

        Extreme? Worst(bool isUpper) =>
            found
                .Where(each => each.Bound.IsUpper == isUpper && each.Value is not null)
                .Aggregate((Extreme?)null, (worst, next) => worst is null || next.IsWorseThan(worst) ? next : worst);
    }

    /// <summary>The worst value on one side of a bound; null if no instance is tested.</summary>
    private sealed record Extreme(Sentence Sentence, Bound Bound, MeasuredBound? Value)
    {
        /// <summary>Whether the bound must lie beyond the value, as for a moment that the recording leaves unanswered.</summary>
        public bool IsExclusive { get; init; }

        public bool IsWorseThan(Extreme other) =>
            (Value!.Exact, other.Value) switch
            {
                (_, null) => true,
                (_, { Exact: null }) => false,
                (null, _) => true,
                ({ } own, { Exact: { } theirs }) => own == theirs
                    ? IsExclusive && !other.IsExclusive
                    : (own - theirs).Sign == (Bound.IsUpper ? 1 : -1),
            };

        public string InWords(TimeAxis time)
        {
            (Rational value, var wording) = (Value!.Exact!.Value, new Wording(Sentence, time));
            return Sentence switch
            {
                MomentSentence moment =>
                    $"{MomentSentence.TimingWords[(int)moment.Timing]} {(IsExclusive ? "just over " : "")}{wording.Lasting(value)}",
                StretchSentence { Kind: StretchKind.Lasts } =>
                    $"at {(Bound.IsUpper ? "most" : "least")} {wording.Lasting(value)}",
                _ => $"{Bound.Measured} {(Bound.IsUpper ? "<=" : ">=")} {wording.Amount(Bound.Measured, value, isExact: true)}",
            };
        }
    }
}
