using System.Collections.Concurrent;
using System.Reflection;
using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

public sealed class ThresholdTests
{
    private const int CasesForEach = 400;

    /// <summary>
    /// Numbers of the searching folders that choose no method: tags, sizes of storage, and the shape of one algorithm.
    /// </summary>
    private static readonly string[] NoThresholds =
    [
        "Activation",
        "Always",
        "Anything",
        "Boundless",
        "FewLevels",
        "MostPicks",
        "NoPath",
        "Decay",
        "DeepestMinimising",
        "Empty",
        "EntryBytes",
        "Exact",
        "Falsified",
        "FewestDiagramsToPrune",
        "Final",
        "Finished",
        "FirstCapacity",
        "FirstReduction",
        "FirstWidth",
        "FurtherRounds",
        "RowsAhead",
        "Growth",
        "InFirst",
        "InSecond",
        "Infinite",
        "KeptGlue",
        "KeptModels",
        "MostBits",
        "TicksInUnit",
        "LargestBlock",
        "LargestCapacity",
        "Leaving",
        "Left",
        "Length",
        "Lengths",
        "NoParent",
        "OperationShift",
        "PageBits",
        "PageWords",
        "Places",
        "ReductionStep",
        "Rejected",
        "Released",
        "Required",
        "RestartUnit",
        "Right",
        "Running",
        "Selected",
        "StepsPerUnit",
        "Stride",
        "Sum",
        "Trailing",
        "Undecided",
        "Unknown",
        "Waiting",
        "WorkOfLayer",
        "False",
        "True",
        "Open",
        "Outside",
        "Overflow",
        "NowSlots",
    ];

    [Fact]
    public void NoSearchHasAThresholdOfItsOwn()
    {
        string[] searching = ["Engines", "Sat", "Automata", "Terms", "Models", "Diagrams", "Circuits", "Checking", "Resolving"];
        IEnumerable<string> constants =
            from type in typeof(Tuning).Assembly.GetTypes()
            where searching.Contains(type.Namespace?.Split('.').ElementAtOrDefault(1))
            from constant in type.GetFields(BindingFlags.NonPublic | BindingFlags.Static)
            where constant.IsLiteral && constant.FieldType != typeof(string)
            select constant.Name;
        constants.Distinct().Should().BeEquivalentTo(NoThresholds);
    }

    [Fact]
    public void EveryThresholdIsMovedInSomeRunThatReadsIt()
    {
        Dictionary<string, PropertyInfo> unread = typeof(Tuning)
            .GetProperties()
            .Where(each => each.PropertyType.IsValueType)
            .ToDictionary(each => each.Name);
        foreach (Tuning extreme in Thresholds.All.Values)
        {
            string[] moved =
            [
                .. unread.Keys.Where(name => !Equals(unread[name].GetValue(extreme), unread[name].GetValue(Tuning.Default))),
            ];
            var read = new ConcurrentDictionary<string, bool>();

            // Another extreme may come to what this one moves only in passing.
            IEnumerable<Case> cases = Cases(extreme).Take(CasesForEach).TakeWhile(_ => !moved.All(read.ContainsKey));
            Tuning watched = extreme with { OnRead = name => read.TryAdd(name, true) };
            Spec.Parse("whenever p, q within 2").Explain(new CheckOptions { Tuning = watched }).Passed.Should().BeTrue();
            SizeTests.CheckSmallTwins(watched);
            foreach (Case line in cases)
                Run(line, watched);
            Array.ForEach(Array.FindAll(moved, read.ContainsKey), name => unread.Remove(name));
        }

        string.Join(' ', unread.Keys).Should().BeEmpty();
    }

    /// <summary>Checks with known verdicts, a few of each corpus at a time.</summary>
    private static IEnumerable<Case> Cases(Tuning tuning)
    {
        string[] files = ["universal", "neighbourhood-and-extensions", "full", "extended", "ctl", "ltl", "linear", "recordings"];
        (Case[][] corpora, Case[] programs) = (
            Array.ConvertAll(files, file => Corpus<Case>(file, 300)),
            Corpus<Case>("smv", 400)
        );
        return Special
            .Where(line => line.Verdict != "unknown" || tuning.BoundedSearchSteps == 0)
            .Concat(
                Enumerable.Range(0, 300).SelectMany(index => corpora.Select(corpus => corpus[index]).Append(programs[index]))
            );
    }

    private static void Run(Case line, Tuning tuning)
    {
        var options = new CheckOptions
        {
            Semantics = Spellings.Find<Semantics>(line.Semantics ?? "strict")!.Value,
            Time = Spellings.Find<Time>(line.Time ?? "branching")!.Value,
            Fairness = Array.ConvertAll(line.Fairness ?? [], Formula.ParseState),
            Deadlocks = DeadlockPolicy.Keep,
            IncludesCertificate = line.Holds is not null,
            TakesTurns = true,
            Tuning = tuning,
        };
        KripkeStructure model = Read(line.Recording ?? line.Model, tuning);
        IEnumerable<(Formula, string)> checks = line.Holds is null
            ? [(Formula.Parse(line.Formula!), line.Verdict!)]
            : model.Properties.Zip(line.Holds, (property, holds) => (property.Formula!, holds ? "holds" : "violated"));
        foreach ((Formula formula, string verdict) in checks)
        {
            var property = Property.Unresolved(formula, options.Time);
            foreach (
                Engine engine in Enum.GetValues<Engine>()
                    .Where(each => each == Engine.Auto || (line.Recording is null && Plan.Obstacle(each, property) is null))
            )
            {
                ModelChecker
                    .Check(model, formula, options with { Engine = engine })
                    .Verdict.Spelling()
                    .Should()
                    .Be(verdict, "{0}", line);
            }
        }
    }

    /// <summary>What the corpora are too small for.</summary>
    private static IEnumerable<Case> Special =>
        [
            new(
                "",
                $"p,x,y\n{string.Concat(Enumerable.Range(1, 200).Select(row => $"1,1,{row}\n"))}",
                "always !match(p+ {!p}) & sum{x / y} < 6.0",
                "holds"
            ),
            new("init a\na {x=1} -> b\nb {x=-1} -> a", null, "always(len > 2 -> sum{x} < 2) & <A>true", "holds"),
            new(
                "init a\na {p x=1} -> b\nb {x=-1} -> a",
                null,
                "always(sum{x} > 1 -> count{p} > 2 * count{!p}) & <A>true",
                "unknown"
            ),
            new("MODULE main VAR c : 0..255; ASSIGN init(c) := 0; next(c) := (c + 1) mod 256;", null, "{c != 100}", "violated"),
            new(File.ReadAllText(Repository.At("tests/Faults/core/folded.smv")), null, "[E]{t < 60}", "holds"),
        ];

    private sealed record Case(string Model, string? Recording, string? Formula, string? Verdict)
    {
        public string? Semantics { get; init; }

        public string? Time { get; init; }

        public string[]? Fairness { get; init; }

        public bool[]? Holds { get; init; }
    }
}
