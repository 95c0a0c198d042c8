using System.Text.Json;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Tests.Engines;

public sealed class MeasureTests
{
    [Theory]
    [InlineData(Engine.Representative)]
    [InlineData(Engine.Symbolic)]
    public void TheCorpusHasItsLengthsAndEachTrackHasAWayThere(Engine engine)
    {
        foreach (
            (Case line, Tuning tuning) in from line in Corpus<Case>("measure", 200)
                                          from tuning in new[] { Tuning.Default, Frugal, AsIfHuge }
                                          select (line, tuning)
        )
        {
            var model = KripkeStructure.Parse(line.Model);
            var options = new CheckOptions
            {
                Semantics = Spellings.Find<Semantics>(line.Semantics)!.Value,
                Engine = engine,
                Tuning = tuning,
            };
            Measurement found = ModelChecker.Measure(model, Formula.Parse(line.Formula), options);
            (found.Shortest?.Track.Count, found.IsUnbounded ? "unbounded" : $"{found.Longest?.Track.Count}")
                .Should()
                .Be((line.Shortest, line.Longest.ToString()), "{0}", line);
            foreach (
                MeasuredTrack measured in new[]
                {
                    found.Shortest,
                    found.Longest,
                    found.Repeatable?.Example,
                }.OfType<MeasuredTrack>()
            )
            {
                (model.Listed().Initial.Contains(measured.Approach[0].Number), measured.Approach[^1])
                    .Should()
                    .Be((true, measured.Track[0]));
                Holds(measured.Track).Should().BeTrue("{0}", line);
            }

            if (found.Repeatable is var (example, cycle) && example.Track.ToArray() is var states)
                Holds([.. states[..cycle.End], .. states[cycle], .. states[cycle.Start..]]).Should().BeTrue("{0}", line);

            bool Holds(IEnumerable<State> track) =>
                ModelChecker.Evaluate(model, Formula.Parse(line.Formula), track.Select(state => state.Name), options).Verdict
                == Verdict.Holds;
        }
    }

    [Theory]
    [InlineData("lift", 11)]
    [InlineData("lift-starving", null)]
    public void TheLongestWaitTellsTheLiftsApart(string sample, int? longest)
    {
        var model = KripkeStructure.Load(Repository.At($"samples/smv/{sample}.smv"));
        foreach (Engine engine in new[] { Engine.Auto, Engine.Symbolic })
        {
            Measurement found = ModelChecker.Measure(model, Formula.Parse("{call[2]}"), new CheckOptions { Engine = engine });
            (found.Longest?.Track.Count, found.IsUnbounded).Should().Be((longest, longest is null));
        }
    }

    private sealed record Case(string Model, string Formula, string Semantics, int? Shortest, JsonElement Longest);
}
