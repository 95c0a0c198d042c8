using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

/// <summary>Random checks whose answers come from a separate exact checker.</summary>
public sealed class CorpusTests
{
    public static TheoryData<string> Files =>
        ["universal", "neighbourhood-and-extensions", "full", "non-strict", "extended", "chop", "ctl-inside", "dead-ends"];

    [Theory]
    [MemberData(nameof(Files))]
    public void EveryEngineGivesTheVerdictAndAShortestCounterexample(string file) => CheckAll(file, new Tuning());

    [Theory]
    [MemberData(nameof(Files))]
    public void SoItDoesWithTheSmallestCacheAndNoTables(string file) => CheckAll(file, Frugal);

    [Theory]
    [MemberData(nameof(Files))]
    public void SoItDoesOnEachSideOfEveryOtherThreshold(string file)
    {
        CheckAll(file, AsIfHuge);
        CheckAll(file, Eager);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void SoItDoesWithEveryAutomatonPrunedAndMirrored(string file) => CheckAll(file, new Tuning { SmallAutomaton = 0 });

    [Theory]
    [MemberData(nameof(Files))]
    public void BacktrackingGivesTheVerdictAndClaimsShortestOnlyWhenItIs(string file)
    {
        CheckAll(file, new Tuning { SeeksShortest = false });
        CheckAll(file, new Tuning { ShortestLetters = 0, BreadthFirstAllowance = 1 });
        CheckAll(file, OnLetterDiagrams);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void TheEvaluatorGivesTheValueOfEachTrack(string file)
    {
        foreach (
            (Case line, KripkeStructure model, Formula formula, CheckOptions options) in Runs(file, new Tuning())
                .Concat(Runs(file, Frugal))
        )
        {
            foreach ((string track, bool value) in line.Tracks)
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
            CheckResult result = ModelChecker.Check(model, formula, options);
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
        return from line in Corpus<Case>(file, 300)
               let formula = Formula.Parse(line.Formula)
               let semantics = Spellings.Find<Semantics>(line.Semantics)!.Value
               from engine in EnginesFor(formula)
               select (
                   line,
                   KripkeStructure.Parse(line.Model),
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
        Dictionary<string, bool> Tracks
    );
}
