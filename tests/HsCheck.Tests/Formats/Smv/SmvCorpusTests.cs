using System.Numerics;
using System.Text;
using HsCheck.Formats;
using HsCheck.Formats.Smv;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Tests.Formats.Smv;

/// <summary>Random SMV models with the answers of NuSMV 2.7.0.</summary>
public sealed class SmvCorpusTests
{
    private static readonly Case[] Cases = Corpus<Case>("smv", 400);

    [Theory]
    [MemberData(nameof(Thresholds.Each), MemberType = typeof(Thresholds))]
    public void EveryCountAndEveryPropertyIsAsNuSmvHasIt(string thresholds)
    {
        foreach (Case line in Sweep.Share(Cases, Thresholds.All[thresholds]))
            AssertAnswers(line, Thresholds.All[thresholds]);
    }

    [Fact]
    public void HsHasTheSameVerdictAndLengthOnDiagramsAsOnTheListedGraph()
    {
        var generator = new Generator(1);
        string[] atoms = ["p", "q", "!r", "{p | !q}", "some{r}", "last{q}", "len < 3", "(p ; q)", "count{r} = 2"];
        foreach (Case line in Sweep.Part(Cases))
        {
            var model = KripkeStructure.Parse(line.Model);
            var converted = KripkeStructure.Parse(model.AsKripke());
            for (int round = 0; round < 4; round++)
            {
                string text = generator.Formula(3, Generator.All, () => generator.Pick(atoms[..(round % 2 == 0 ? 5 : 9)]));
                var options = new CheckOptions
                {
                    Semantics = generator.Semantics(),
                    Deadlocks = round == 0 ? DeadlockPolicy.Loop : DeadlockPolicy.Keep,
                };
                CheckResult expected = Check(converted, text, options);
                foreach (
                    CheckResult result in EnginesFor(Formula.Parse(text))
                        .Select(engine => Check(model, text, options with { Engine = engine }))
                )
                {
                    (result.Verdict, result.Counterexample?.Track.Count)
                        .Should()
                        .Be(
                            (expected.Verdict, expected.Counterexample?.Track.Count),
                            "{0} with {1} on {2}",
                            text,
                            result.Engine,
                            line.Model
                        );
                    if (result.Counterexample is { } found)
                    {
                        ModelChecker
                            .Evaluate(converted, Formula.Parse(text), found.Track.Select(state => state.Name), options)
                            .Verdict.Should()
                            .Be(Verdict.Violated);
                    }
                }
            }
        }
    }

    [Fact]
    public void TheInterpreterFindsTheSameGraphByTryingEveryValuation()
    {
        int compared = 0;
        foreach (
            SmvModel model in Cases
                .Select(line => (SmvModel)KripkeStructure.Parse(line.Model).Model)
                .Where(model => model.Flat.Variables.Sum(variable => variable.Domain.Bits) <= 8)
        )
        {
            compared++;
            FlatModel flat = model.Flat;
            List<BigInteger[]> states = Valuations(flat, variable => !variable.IsInput),
                inputs = Valuations(flat, variable => variable.IsInput);
            List<BigInteger[]> reached = [.. states.Where(state => new Interpreter(state, []).Satisfies(flat.Initial))];
            int initial = reached.Count,
                transitions = 0;
            for (int index = 0; index < reached.Count; index++)
            {
                BigInteger[] now = reached[index];
                Interpreter[] Steps(BigInteger[] next) =>
                    [.. inputs.Select(input => new Interpreter([.. now.Zip(input, BigInteger.Add)], next))];
                BigInteger[][] successors =
                [
                    .. states.Where(next =>
                        flat.Variables.All(each => each.Role != Role.Frozen || now[each.Index] == next[each.Index])
                        && Steps(next).Any(step => step.Satisfies(flat.Steps))
                    ),
                ];
                transitions += successors.Length;
                reached.AddRange([.. successors.Except(reached)]);
            }

            ListedSpace space = model.Use(() => new Budget(), budget => model.OpenListed(null, budget)).Space;
            (
                space.Graph.StateCount,
                space.Initial.Bits().Count,
                space.Graph.TransitionCount,
                model.Use(() => new Budget(), model.CountTransitions)
            )
                .Should()
                .Be((reached.Count, initial, transitions, transitions), flat.Source.Text);
        }

        compared.Should().BeGreaterThan(50);

        static List<BigInteger[]> Valuations(FlatModel flat, Func<SmvVariable, bool> varies) =>
            flat.Variables.Aggregate(
                (List<BigInteger[]>)
                    [
                        [],
                    ],
                (partial, variable) =>
                    [
                        .. from start in partial
                        from code in Enumerable.Range(0, varies(variable) ? (int)variable.Domain.Size : 1)
                        select (BigInteger[])[.. start, varies(variable) ? variable.Domain.ValueOf(code) : 0],
                    ]
            );
    }

    [Fact]
    public void MangledTextGivesAResultOrALocatedError()
    {
        var generator = new Generator(5);
        string[] texts =
        [
            .. Cases.Select(line => line.Model),
            .. Directory
                .GetFiles(Repository.At("samples/smv"), "*.smv")
                .Order()
                .SelectMany(file => Enumerable.Repeat(File.ReadAllText(file), 60)),
        ];
        int read = 0;
        foreach (
            string text in Enumerable
                .Repeat(texts, 6)
                .SelectMany(all => all)
                .Select(text => generator.Mangle(text, "()[]{}:;=.,-!&|?<>\"#01 \n\0éAUs_"))
        )
        {
            try
            {
                var model = new KripkeStructure(
                    ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "m.smv", new Budget())
                );
                model
                    .Properties.Select(property => ModelChecker.Check(model, property.Formula!).Verdict)
                    .Should()
                    .NotContain(Verdict.Unknown);
                read++;
            }
            catch (InputException error)
            {
                error.Location.Should().NotBeNull("{0} in {1}", error.Message, text);
            }
        }

        read.Should().BeGreaterThan(100);
    }

    private static void AssertAnswers(Case line, Tuning tuning)
    {
        KripkeStructure model = Read(line.Model, tuning);
        var options = new CheckOptions { Tuning = tuning };
        model
            .Properties.Select(property => ModelChecker.Check(model, property.Formula!, options).Verdict)
            .Should()
            .Equal(line.Holds.Select(holds => holds ? Verdict.Holds : Verdict.Violated), "{0}", line.Model);
        (model.StateCount, Check(model, "true", options).Warnings.Codes() == "deadlocks-kept cannot-fail")
            .Should()
            .Be((line.States, line.Deadlocks), "{0}", line.Model);
    }

    private sealed record Case(string Model, int States, bool Deadlocks, bool[] Holds);
}
