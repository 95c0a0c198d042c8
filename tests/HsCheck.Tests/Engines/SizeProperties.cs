using System.Globalization;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>The methods for real sizes on small random inputs, each against the plain method that it stands in for.</summary>
public sealed class SizeProperties
{
    private static readonly Tuning Plain = new() { LongDuration = int.MaxValue, WholeCases = int.MaxValue };

    private static readonly Tuning Sized = new()
    {
        LongDuration = 1,
        StatesBesideDuration = 1,
        LongCounter = 0,
        KeptRoundValues = 0,
        RoundsPerBlock = 2,
        RoundsWithoutRecords = 2,
        WorkBeforeJoining = 0,
        CheapListing = 0,
        WholeCases = 1,
    };

    public static TheoryData<int> Seeds => Checks.Seeds(3);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TimersGiveTheVerdictsOfTheTableau(int seed)
    {
        var random = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            string formula = $"{random.Pick(["G", "", "G", "F"])} ({Timed(random, 3)})";
            RequireAlike(
                random.Model(5, 2, fewestSuccessors: round % 4 == 0 ? 0 : 1),
                formula,
                new CheckOptions
                {
                    Fairness = random.Fairness(),
                    Deadlocks = DeadlockPolicy.Keep,
                    Engine = random.Pick([Engine.Auto, Engine.Symbolic]),
                }
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void HeaviestPathsGiveTheShortestTracksOfTheAutomata(int seed)
    {
        var random = new Generator(seed);
        for (int round = 0; round < Sweep.Rounds(300); round++)
        {
            int states = random.Random.Next(2, 7);
            string model =
                "init s0\n"
                + string.Concat(
                    Enumerable
                        .Range(0, states)
                        .Select(state =>
                            $"s{state} {{{random.Pick(["p0", "p1", "p0 p1"])} x={random.Random.Next(5)}}} -> s{random.Random.Next(states)} s{(state + 1) % states}\n"
                        )
                );
            string sum = random.Pick([
                "max{x} - min{x}",
                "min{x} - max{x}",
                "last{x} - first{x}",
                "sum{x}",
                "sum{x} + max{x}",
                "first{x} - min{x}",
                "count{p0}",
                "max{x} - last{x} + first{x}",
            ]);
            string guard = random.Pick([
                "true",
                "len <= 4",
                "len >= 3",
                "len = 5",
                "first{p0}",
                "len <= 6 & last{p1}",
                "len <= 5 & (some{p0} ; some{!p0} ; some{p0})",
            ]);
            string part = $"{guard} & {sum} {random.Pick(["<=", ">="])} {random.Random.Next(-3, 9)}";
            string formula = random.Pick([
                $"always !({part})",
                $"[D]!({part})",
                $"[A]<A>({part})",
                $"[A]<~A>({part})",
                $"!({part})",
                $"[B]!({part})",
            ]);
            RequireAlike(
                $"props p0 p1\n{model}",
                formula,
                new CheckOptions
                {
                    Semantics = random.Semantics(),
                    Engine = random.Pick([Engine.Representative, Engine.Symbolic]),
                }
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ACaseHasTheSameResultWhetherOrNotItsEvidenceWaits(int seed)
    {
        var random = new Generator(seed);
        string[] timed =
        [
            "always(duration <= 2 -> some{p0})",
            "whenever p0, p1 within 1s",
            "G (p0 -> F[0,1s] p1)",
            "whenever p0, p1 eventually",
            "G (p0 -> X p1)",
            "G (prev(p0) -> p1)",
        ];
        for (int round = 0; round < Sweep.Rounds(120); round++)
        {
            string table =
                "time (s),id,p0,p1,p2,n\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 90)
                        .Select(row => $"{row - random.Random.Next(2)},c{row / 3},{Cell()},{random.Random.Next(2)},1,{row % 3}\n")
                );
            var formula = Formula.Parse(
                (round % 3) switch
                {
                    0 => random.Pick(timed),
                    1 => random.Ltl(2),
                    _ => random.ExtendedFormula(2),
                }
            );
            var options = new CheckOptions
            {
                Case = "id",
                Rows = random.Pick<RowKind?>([null, RowKind.Signals, RowKind.Events]),
                Witness = round % 5 == 0,
            };
            Told(Sized).Should().Equal(Told(Plain), "{0} is checked with {1} on\n{2}", formula, options.Rows, table);

            string[] Told(Tuning tuning) =>
                [
                    .. ModelChecker
                        .CheckCases(KripkeStructure.Parse(table), formula, options with { Tuning = tuning })
                        .Select(result =>
                            $"{result.Case} {result.Verdict} {result.Instances} {result.Path?.Track.Text()} {result.Explanation?.Value} {string.Join(' ', result.Warnings.Select(warning => $"{warning.Message} {warning.IsCaution}"))}"
                        ),
                ];
        }

        string Cell() => random.Random.Next(12) == 0 ? "" : $"{random.Random.Next(2)}";
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RowsOfJsonMeanTheSameWithOrWithoutALayoutToFit(int seed)
    {
        var random = new Generator(seed);
        string[] values =
        [
            "0",
            "12",
            "-3.50",
            "1e2",
            "01",
            "1.",
            "-",
            "true",
            "truer",
            "null",
            "\"7\"",
            "\"\\u0037\"",
            "\"\t\"",
            "NaN",
            "[]",
            "1,\"x\":2",
        ];
        for (int round = 0; round < Sweep.Rounds(200); round++)
        {
            string[] cells =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(row => row < 2 || random.Random.Next(4) > 0 ? random.Pick(values[..3]) : random.Pick(values)),
            ];

            // Each row's own spacing leaves the second text without two rows alike.
            Told(_ => "").Should().Be(Told(row => new string(' ', row)), "the cells are {0}", string.Join(' ', cells));

            string Told(Func<int, string> gap)
            {
                try
                {
                    string text = string.Concat(
                        cells.Select(
                            (cell, row) =>
                                $"{{\"x\":{cell},\"in\":{{\"y\":{row.ToString(CultureInfo.InvariantCulture)}}}{gap(row)}}}\n"
                        )
                    );
                    return string.Join(
                        ' ',
                        Checks.Check(text, "F (x < -9 & in.y > 9)").Counterexample!.Track.SelectMany(state => state.Variables)
                    );
                }
                catch (InputException fault)
                {
                    return $"{fault.Location?.Line} {fault.Cause}";
                }
            }
        }
    }

    private static void RequireAlike(string model, string formula, CheckOptions options)
    {
        (CheckResult plain, CheckResult sized) = (
            Checks.Check(model, formula, options with { Tuning = Plain }),
            Checks.Check(model, formula, options with { Tuning = Sized })
        );
        (sized.Verdict, LengthOf(sized))
            .Should()
            .Be((plain.Verdict, LengthOf(plain)), "{0} is checked by {1} on\n{2}", formula, options.Engine, model);

        static int? LengthOf(CheckResult result) => result.Fragment == "LTL" ? null : result.Counterexample?.Track.Count;
    }

    private static string Timed(Generator random, int depth) =>
        depth == 0
            ? $"{random.Pick(["", "!"])}{random.Letter()}"
            : random.Random.Next(4) switch
            {
                0 => $"({Timed(random, depth - 1)} {random.Pick(["&", "|", "->"])} {Timed(random, depth - 1)})",
                1 => $"({Timed(random, 0)} {random.Pick(["U", "S"])}[0,{random.Random.Next(4)}] {Timed(random, depth - 1)})",
                _ => $"{random.Pick(["F", "G", "F", "!F", "O", "H"])}[0,{random.Random.Next(4)}] {Timed(random, depth - 1)}",
            };
}
