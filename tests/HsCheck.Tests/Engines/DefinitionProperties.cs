using HsCheck.Logic;

namespace HsCheck.Tests.Engines;

/// <summary>Verdicts, counterexamples and explanations against the naive evaluator.</summary>
public sealed class DefinitionProperties
{
    private const int Reach = 7;

    public static TheoryData<int> Seeds => Checks.Seeds(8);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void VerdictsFollowTheDefinitionsAndCounterexamplesAreShortestInitialTracks(int seed)
    {
        foreach ((KripkeStructure model, Formula formula, CheckOptions options, NaiveEvaluator naive, _) in Cases(seed))
        {
            string what = $"{formula} with {options} on\n{model.AsKripke()}";
            CheckResult result = ModelChecker.Check(model, formula, options);
            int[] track = result.Counterexample?.Track.Numbers() ?? [];
            result.Verdict.Should().Be(track.Length == 0 ? Verdict.Holds : Verdict.Violated);
            naive
                .InitialTracks()
                .Where(other => other.Length < (track.Length == 0 ? 6 : track.Length) && !naive.Holds(formula, other))
                .Should()
                .BeEmpty("{0}", what);
            if (track.Length == 0)
                continue;
            model.Listed().Initial.Contains(track[0]).Should().BeTrue("{0}", what);
            result.Explanation!.Track.Numbers().Should().Equal(track);
            result.Explanation.Value.Should().BeFalse();
            AssertTrue(result.Explanation, model, options, naive, what);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryNodeOfAnExplanationIsTrueAndEveryWitnessIsRelated(int seed)
    {
        foreach (
            (KripkeStructure model, Formula formula, CheckOptions options, NaiveEvaluator naive, Generator generator) in Cases(
                100 + seed
            )
        )
        {
            int[] track = generator.Track(model, generator.Random.Next(options.Semantics == Semantics.Strict ? 2 : 1, 7));
            Explanation root = ModelChecker.Evaluate(model, formula, track.Select(model.NameOf), options).Explanation!;
            AssertTrue(root, model, options, naive, $"{formula} at {root.Track.Text()} with {options} on\n{model.AsKripke()}");
        }
    }

    private static IEnumerable<(KripkeStructure, Formula, CheckOptions, NaiveEvaluator, Generator)> Cases(int seed)
    {
        var generator = new Generator(seed, letterCount: 2);
        for (int round = 0; round < Sweep.Rounds(100); round++)
        {
            (KripkeStructure model, Formula formula) = (
                KripkeStructure.Parse(generator.Model(3, 2)),
                Formula.Parse(generator.AnyFormula(3))
            );
            Semantics semantics = generator.Semantics();
            var naive = new NaiveEvaluator(model, semantics, Reach);
            foreach (Engine engine in NaiveEvaluator.OutwardDepth(formula) <= 2 ? EnginesFor(formula) : [])
                yield return (model, formula, new CheckOptions { Semantics = semantics, Engine = engine }, naive, generator);
        }
    }

    private static void AssertTrue(
        Explanation root,
        KripkeStructure model,
        CheckOptions options,
        NaiveEvaluator naive,
        string what
    )
    {
        foreach ((Explanation node, _) in root.Flatten())
        {
            int[] track = node.Track.Numbers();
            track.Length.Should().BeGreaterThanOrEqualTo(options.Semantics == Semantics.Strict ? 2 : 1);
            track
                .Zip(track.Skip(1))
                .Where(step => !model.Listed().Graph.HasTransition(step.First, step.Second))
                .Should()
                .BeEmpty("{0}", what);
            naive
                .Holds(node.Formula, NaiveEvaluator.Encode(node.Step is { } step ? [track[step]] : track))
                .Should()
                .Be(node.Value, "node {0} at {1} of {2}", node.Formula, node.Track.Text(), what);
            if (node is { Formula: Chop, Because: [var first, var second] })
            {
                (first.Relation, second.Relation, first.Value, second.Value, first.Track[^1])
                    .Should()
                    .Be((";1", ";2", true, true, second.Track[0]), "{0}", what);
                first.Track.Concat(second.Track.Skip(1)).Should().Equal(node.Track, "{0}", what);
            }
            else if (node.Formula is not Modality modality)
            {
                node.Because.Where(child => child.Relation is not null || !child.Track.SequenceEqual(node.Track))
                    .Should()
                    .BeEmpty("{0}", what);
            }
            else if (modality.IsBox == node.Value)
            {
                node.Because.Should().BeEmpty("{0}", what);
            }
            else
            {
                Explanation witness = node.Because.Should().ContainSingle("{0}", what).Which;
                (witness.Relation, witness.Formula, witness.Value)
                    .Should()
                    .Be((modality.Relation.Symbol(), modality.Operand, node.Value));
                AreRelated(node, witness, model)
                    .Should()
                    .BeTrue("{0} should be related to {1} in {2}", witness.Track.Text(), node.Track.Text(), what);
            }
        }
    }

    /// <summary>Allen's relations on the timeline, where the two tracks must also agree on every moment they share.</summary>
    private static bool AreRelated(Explanation parent, Explanation child, KripkeStructure model)
    {
        (Explanation one, Explanation other) = child.Relation![0] == '~' ? (child, parent) : (parent, child);
        (int x, int y, int v, int z) = (
            one.Start,
            one.Start + one.Track.Count - 1,
            other.Start,
            other.Start + other.Track.Count - 1
        );
        bool agree = Enumerable
            .Range(x, y - x + 1)
            .All(time => time < v || time > z || one.Track[time - x] == other.Track[time - v]);
        return agree
            && child.Relation[^1] switch
            {
                'A' => y == v,
                'L' => y < v && Leads(one.Track[^1].Number, v - y).Contains(other.Track[0].Number),
                'B' => x == v && z < y,
                'E' => y == z && x < v,
                'D' => x < v && z < y,
                _ => x < v && v < y && y < z,
            };

        IEnumerable<int> Leads(int state, int steps) =>
            steps == 0
                ? [state]
                : Leads(state, steps - 1).SelectMany(from => model.Listed().Graph.Successors(from).ToArray()).Distinct();
    }
}
