using HsCheck.Logic;

namespace HsCheck.Questions;

/// <summary>Requirements for recordings have times, and say nowhere how long a step lasts. This finds a round length that suits them.</summary>
internal static class StepLength
{
    private const int StepsForShare = 10;

    private static readonly TimeAmount[] Round =
    [
        new(1, "d"),
        new(1, "h"),
        new(1, "min"),
        new(10, "s"),
        new(1, "s"),
        .. from unit in (string[])["ms", "us", "ns", "ps", "fs"]
        from number in (int[])[100, 10, 1]
        select new TimeAmount(number, unit),
    ];

    /// <summary>The longest that divides each time, and leaves it room for what is counted in it; null if there is no time.</summary>
    public static TimeAmount? For(IEnumerable<Formula> formulas)
    {
        (TimeAmount Time, Rational Fewest)[] needs =
        [
            .. from formula in formulas
            from time in TimesIn(formula)
            where time is { Unit: not null, Number.Sign: not 0 }
            select (time, FewestSteps(formula)),
        ];
        return needs is []
            ? null
            : Array.Find(Round, step => Array.TrueForAll(needs, need => Suits(step, need.Time, need.Fewest))) ?? Round[^1];

        static bool Suits(TimeAmount step, TimeAmount time, Rational fewest) =>
            time.Number * time.Number.Sign * TimeAmount.Ratio(time.Unit!, step.Unit!) / step.Number is { IsWhole: true } steps
            && (steps - fewest).Sign >= 0;
    }

    private static IEnumerable<TimeAmount?> TimesIn(Formula formula) =>
        formula
            .Nodes(intoAtoms: true)
            .SelectMany(node =>
                node switch
                {
                    Sentence { Period: { } period } => [new TimeAmount(period.Number, period.Unit)],
                    Temporal { Times: var (low, high) } => [low, high],
                    MeasureComparison sums => sums
                        .Difference.Summands.Where(each => each.IsConstant)
                        .Select(each => (TimeAmount?)new TimeAmount(each.Factor, each.Unit)),
                    _ => [],
                }
            );

    private static Rational FewestSteps(Formula formula) =>
        formula
            .Nodes(intoAtoms: true)
            .Select(node =>
                node switch
                {
                    Tally tally => tally.Bound + 1,
                    MeasureComparison { Difference.IsRatio: true } => StepsForShare,
                    _ => 0,
                }
            )
            .Append(2)
            .Max();
}
