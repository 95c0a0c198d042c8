using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>Random checks whose answers come from a separate exact checker.</summary>
public sealed class CorpusTests
{
    public static TheoryData<string> Files =>
        [
            "universal",
            "neighbourhood-and-extensions",
            "full",
            "non-strict",
            "extended",
            "chop",
            "ctl-inside",
            "dead-ends",
            "measures",
            "balances",
        ];

    [Theory]
    [MemberData(nameof(Thresholds.Each), MemberType = typeof(Thresholds))]
    public void EveryEngineGivesTheVerdictAndClaimsShortestOnlyWhenItIs(string thresholds)
    {
        foreach (string file in Files)
            CheckAll(file, Thresholds.All[thresholds]);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void TheEvaluatorGivesTheValueOfEachTrack(string file)
    {
        foreach (
            (Case line, KripkeStructure model, Formula formula, CheckOptions options) in Sweep.Part(Runs(file, Tuning.Default))
                .Concat(Runs(file, Frugal))
        )
        {
            foreach ((string track, bool value) in line.Tracks ?? [])
            {
                CheckResult result = ModelChecker.Evaluate(model, formula, track.Split(' '), options);
                (result.Verdict == Verdict.Holds, result.Explanation!.Value)
                    .Should()
                    .Be((value, value), "{0} on {1} with {2}", line, track, options);
            }
        }
    }

    private static void CheckAll(string file, Tuning tuning)
    {
        foreach ((Case line, KripkeStructure model, Formula formula, CheckOptions options) in Runs(file, tuning))
        {
            Func<CheckResult> check = () => ModelChecker.Check(model, formula, options);
            CheckResult result = check.Should().NotThrow("{0} is a case for the {1} engine", line, options.Engine).Subject;
            result.Verdict.Spelling().Should().Be(line.Verdict, "{0} with {1}", line, options);
            if (
                result.Counterexample is { } found
                && (found.IsShortest || tuning is { SeeksShortest: true, ShortestLetters: > 0 })
            )
            {
                (found.Track.Count, found.IsShortest).Should().Be((line.Shortest!.Value, true), "{0} with {1}", line, options);
            }
        }
    }

    private static IEnumerable<(Case, KripkeStructure, Formula, CheckOptions)> Runs(string file, Tuning tuning)
    {
        return from line in Sweep.Share(Corpus<Case>(file, 300), tuning)
               let formula = Formula.Parse(line.Formula)
               let semantics = Spellings.Find<Semantics>(line.Semantics)!.Value
               from engine in EnginesFor(formula)
               select (
                   line,
                   Read(line.Model, tuning),
                   formula,
                   new CheckOptions
                   {
                       Semantics = semantics,
                       Engine = engine,
                       Tuning = tuning,
                       Deadlocks = file == "dead-ends" ? DeadlockPolicy.Keep : null,
                   }
               );
    }

    private sealed record Case(
        string Model,
        string Formula,
        string Semantics,
        string Verdict,
        int? Shortest,
        Dictionary<string, bool>? Tracks
    );
}
