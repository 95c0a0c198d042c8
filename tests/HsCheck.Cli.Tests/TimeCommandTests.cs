using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary><c>--time</c> on the command line, in specs and in reports.</summary>
public sealed class TimeCommandTests : IDisposable
{
    private const string Server = "samples/three-times.kripke";
    private const string Response = "last{req} -> <A>last{ack}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void JsonHasTheRunAndEachWitnessAtItsPlace()
    {
        JsonNode result = Run(
            Server,
            "last{req} -> [L]!(len = 3)",
            "--time",
            "linear",
            "--fair",
            "ack",
            "--format",
            "json"
        ).Results[0];
        JsonNode run = result["counterexample"]!["run"]!;
        (result["time"]!.ToString(), result["counterexample"]!["length"]!.ToString()).Should().Be(("linear", "2"));
        string[] states = [.. run["track"]!.AsArray().Select(state => state!.ToString())];
        states.Should().StartWith(["idle", "request", "waiting"]);
        states[(int)run["loop"]!..].Should().Contain("reply", "the loop is fair");
        result["explanation"]!["because"]![1]!["because"]![0]!["start"]!.ToString().Should().Be("2");
    }

    [Fact]
    public void ARunThatEndsHasANullLoop()
    {
        string model = _scratch.Write("ends.kripke", "init a\nprops ack\na {} -> b\nb {req} -> c\nc {}");
        JsonObject run = Run(model, Response, "--time", "linear", "--deadlocks", "keep", "--format", "json").Results[0][
            "counterexample"
        ]!["run"]!.AsObject();
        (run["length"]!.ToString(), run.ContainsKey("loop"), run["loop"]).Should().Be(("3", true, null));
    }

    [Theory]
    [InlineData(Response, "branching", true)]
    [InlineData(Response, "linear-past", true)]
    [InlineData("last{req} -> ![L]!last{ack}", "branching", true)]
    [InlineData("last{req} -> <A>true", "linear", false)]
    [InlineData("last{req} -> [A]first{req}", "branching", false)]
    [InlineData("<A>last{ack} -> true", "branching", false)]
    public void APromiseThatHoldsWhereTheFutureBranchesGetsARemarkAndNoWarning(string formula, string time, bool isRemarked)
    {
        Ran ran = Run(Server, formula, "--time", time, "--deny-warnings");
        (ran.ExitCode, ran.Errors, ran.Output.Contains("is about what can happen", StringComparison.Ordinal))
            .Should()
            .Be((0, "", isRemarked));
    }

    [Fact]
    public void TheCommandLineWinsOverTheSpecAndTimeIsStillALetter()
    {
        _scratch.Write("clock.kripke", "init a\na {time} -> a b\nb {time done} -> b");
        string spec = _scratch.Write("clock.hsl", "time linear\n<A>last{done}\ntime\ntime U time\ntime & true");
        Run(spec, "--format", "json").Field("verdict").Should().Equal("violated", "holds", "holds", "holds");
        Run(spec, "--time", "branching").ExitCode.Should().Be(0);
        Run(_scratch.Write("clock.hsl", "time lineal\ntrue"))
            .Errors.Should()
            .Contain("1:6: error: expected branching or linear-past or linear");
    }

    [Fact]
    public void TheEnginesOfFragmentsKnowOnlyBranchingTime()
    {
        Run("classify", "[A]p", "--time", "linear").Output.Should().Contain("engine      representative");
        Run("classify", "[A]p", "--time", "linear-past").Output.Should().Contain("engine      descriptor");
        Run(Server, "[~A]req", "--time", "linear-past", "--engine", "descriptor")
            .Errors.Should()
            .Contain("takes only branching time");
    }
}
